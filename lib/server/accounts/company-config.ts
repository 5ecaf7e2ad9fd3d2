import { X509Certificate } from "node:crypto";
import { readFileSync } from "node:fs";
import * as z from "zod/mini";
import type { Role } from "@/lib/publishing/people";

export interface CompanyConfig {
  /** With no slash at its end. */
  issuer: string;
  clientId: string;
  clientSecret: string;
  label: string;
  /** Whether someone with no account gets one, as a reader. */
  admitsAnyone: boolean;
  /** The email domains of those who get one. Empty: any. */
  admittedDomains: string[];
  /** The domains whose addresses are accepted even if the provider does not say that it has verified them. */
  trustedDomains: string[];
  scopes: string[];
  /** How the provider hands the code back. AD FS puts its rules' claims in the ID token only with `form_post`. */
  responseMode: "query" | "form_post";
  /** The names of the claims that hold these. */
  claims: { email: string; name: string; groups: string };
  /** The provider's groups, in lower case, whose members get each role. */
  roleGroups: Record<Exclude<Role, "reader">, string[]>;
  /** A file of further certificate authorities to trust for the provider. */
  caFile: string | null;
}

const PREFIX = "HOLDFAST_OIDC_";

export const COMPANY_HELP = `
Company sign-in (OpenID Connect) is set in the environment:
  ${PREFIX}ISSUER           the provider's issuer address
  ${PREFIX}CLIENT_ID        this site's id at the provider
  ${PREFIX}CLIENT_SECRET    and its secret
  ${PREFIX}LABEL            the button's text
  ${PREFIX}ADMIT            "added" users only (default), or "anyone" as a reader
  ${PREFIX}ADMIT_DOMAINS    the email domains that "anyone" is limited to
  ${PREFIX}TRUSTED_DOMAINS  email domains to trust with no email_verified claim
  ${PREFIX}SCOPES           the scopes to ask for (default: openid email profile)
  ${PREFIX}RESPONSE_MODE    "query" (default), or "form_post" for AD FS
  ${PREFIX}EMAIL_CLAIM      the claim with the email address (default: email)
  ${PREFIX}NAME_CLAIM       the claim with the person's name (default: name)
  ${PREFIX}GROUPS_CLAIM     the claim with their groups (default: groups)
  ${PREFIX}AUTHOR_GROUPS    groups whose members are authors, separated by ;
  ${PREFIX}APPROVER_GROUPS  the same, for approvers
  ${PREFIX}ADMIN_GROUPS     the same, for admins
  ${PREFIX}CA_FILE          a PEM file with the provider's private certificate authority`;

function isIssuer(text: string): boolean {
  if (!URL.canParse(text) || /[?#]|\/\.well-known\//.test(text)) return false;
  const { protocol, hostname, username } = new URL(text);
  const isLoopback = ["localhost", "127.0.0.1", "[::1]"].includes(hostname);
  return username === "" && (protocol === "https:" || (protocol === "http:" && isLoopback));
}

const required = (): z.ZodMiniString<string> => z.string("must be set too, for company sign-in");

const domains = z.optional(
  z.string().check(z.regex(/^([\w-]+(\.[\w-]+)+([\s,]+|$))+$/, "must list domains, such as example.com,example.org")),
);
const claimName = z.optional(z.string().check(z.regex(/^\S+$/, "must be the name of one claim")));

const words = (text = ""): string[] => text.match(/[^\s,]+/g) ?? [];

/** Not split at commas or spaces, which a distinguished name has. */
const groupNames = (text = ""): string[] =>
  text
    .split(";")
    .map((name) => name.trim().toLowerCase())
    .filter(Boolean);

const schema = z.strictObject({
  ISSUER: required().check(
    z.refine(isIssuer, "must be the issuer's https address, without /.well-known/openid-configuration"),
  ),
  CLIENT_ID: required(),
  CLIENT_SECRET: required(),
  LABEL: z._default(z.string().check(z.maxLength(60, "may have at most 60 characters")), "Use your company account"),
  ADMIT: z._default(z.enum(["added", "anyone"], 'must be "added" or "anyone"'), "added"),
  ADMIT_DOMAINS: domains,
  TRUSTED_DOMAINS: domains,
  SCOPES: z._default(z.string(), "email profile"),
  RESPONSE_MODE: z._default(z.enum(["query", "form_post"], 'must be "query" or "form_post"'), "query"),
  EMAIL_CLAIM: claimName,
  NAME_CLAIM: claimName,
  GROUPS_CLAIM: claimName,
  AUTHOR_GROUPS: z.optional(z.string()),
  APPROVER_GROUPS: z.optional(z.string()),
  ADMIN_GROUPS: z.optional(z.string()),
  CA_FILE: z.optional(z.string()),
});

/** Null if company sign-in is not set up. An error names the variable, and never its value. */
export function companyConfig(environment: Record<string, string | undefined> = process.env): CompanyConfig | null {
  const given = Object.entries(environment).flatMap(([name, value]) =>
    name.startsWith(PREFIX) && value?.trim() ? [[name.slice(PREFIX.length), value.trim()]] : [],
  );
  if (given.length === 0) return null;
  const { data, error } = schema.safeParse(Object.fromEntries(given));
  if (!data) {
    const unknown = error.issues.find((issue) => issue.code === "unrecognized_keys");
    if (unknown) throw new Error(`${PREFIX}${unknown.keys[0]} is not a setting. See holdfast start --help.`);
    throw new Error(`${PREFIX}${String(error.issues[0]?.path[0])} ${error.issues[0]?.message}.`);
  }
  return {
    issuer: data.ISSUER.replace(/\/+$/, ""),
    clientId: data.CLIENT_ID,
    clientSecret: data.CLIENT_SECRET,
    label: data.LABEL,
    admitsAnyone: data.ADMIT === "anyone",
    admittedDomains: words(data.ADMIT_DOMAINS?.toLowerCase()),
    trustedDomains: words(data.TRUSTED_DOMAINS?.toLowerCase()),
    scopes: [...new Set(["openid", ...words(data.SCOPES)])],
    responseMode: data.RESPONSE_MODE,
    claims: {
      email: data.EMAIL_CLAIM ?? "email",
      name: data.NAME_CLAIM ?? "name",
      groups: data.GROUPS_CLAIM ?? "groups",
    },
    roleGroups: {
      author: groupNames(data.AUTHOR_GROUPS),
      approver: groupNames(data.APPROVER_GROUPS),
      admin: groupNames(data.ADMIN_GROUPS),
    },
    caFile: data.CA_FILE ?? null,
  };
}

export function readAuthorities(caFile: string): string {
  try {
    const pem = readFileSync(caFile, "utf8");
    // Node's TLS silently ignores anything that is not a certificate.
    new X509Certificate(pem);
    return pem;
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    throw new Error(
      `${PREFIX}CA_FILE ${syscall ? `could not be read (${code})` : "holds no certificate in PEM form"}.`,
    );
  }
}

/** Throws if the site should not start with these settings. Returns a warning, if they call for one. */
export function checkCompanyConfig(environment: Record<string, string | undefined>): string | null {
  const config = companyConfig(environment);
  if (config?.caFile) readAuthorities(config.caFile);
  if (!config?.admitsAnyone || config.admittedDomains.length > 0) return null;
  return `Warning: every account that ${config.issuer} knows can sign in as a reader. With a public provider, that is anyone in the world. Set ${PREFIX}ADMIT_DOMAINS to your email domains.`;
}
