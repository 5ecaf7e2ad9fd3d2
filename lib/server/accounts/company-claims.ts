import * as z from "zod/mini";
import type { CompanyConfig } from "./company-config";
import type { RawClaims } from "./company-provider";
import { emailSchema, nameSchema } from "./users";

/** What the provider says of a person, whatever its names for it. */
export interface Claims {
  subject: string;
  email?: string;
  name?: string;
  /** Undefined if the provider does not say. */
  isVerified?: boolean;
  /** Google's claim that the account belongs to an organisation. */
  hostedDomain?: string;
  /** A string in place of the list says why the groups are unknown. */
  groups: string[] | "too-many" | "unanswered";
}

/** Some providers send their booleans as text. */
const flag = z.union([z.boolean(), z.stringbool()]);
const subjectSchema = z.string().check(z.minLength(1), z.maxLength(255));
/** AD FS sends a list of one as plain text. */
const groupsSchema = z.union([z.string(), z.array(z.union([z.string(), z.number()]))]);

/** Entra ID leaves out a list of over 200, and says so in one of two ways. */
function hasTooManyGroups(raw: RawClaims, claim: string): boolean {
  const isElsewhere = z.object({ _claim_names: z.object({ [claim]: z.string() }) }).safeParse(raw).success;
  return isElsewhere || (claim === "groups" && flag.safeParse(raw.hasgroups).data === true);
}

/** `xms_edov` is Entra ID's claim that the organisation owns the domain. Both flags apply only to the claim `email`. */
function verification(raw: RawClaims, email: string | undefined): boolean | undefined {
  if (!email || emailSchema.safeParse(raw.email).data !== email) return undefined;
  return flag.safeParse(raw.email_verified).data ?? flag.safeParse(raw.xms_edov).data;
}

/** The ID token comes first, and UserInfo fills its gaps. `userInfo` is null if it was asked and failed to answer. */
export function readClaims(
  { claims: names }: CompanyConfig,
  idToken: RawClaims,
  userInfo: RawClaims | null = {},
): Claims | null {
  const subject = subjectSchema.safeParse(idToken.sub).data;
  if (!subject) return null;
  const more = userInfo?.sub === subject ? userInfo : {};
  const all = { ...more, ...idToken };
  const email = emailSchema.safeParse(all[names.email]).data;
  const listed = groupsSchema.safeParse(all[names.groups]).data;
  let groups: Claims["groups"] = [listed ?? []].flat().map(String);
  if (listed === undefined && userInfo === null) groups = "unanswered";
  if (listed === undefined && hasTooManyGroups(all, names.groups)) groups = "too-many";
  return {
    subject,
    email,
    name: nameSchema.safeParse(all[names.name]).data,
    isVerified: verification(idToken, email) ?? verification(more, email),
    hostedDomain: z.string().safeParse(all.hd).data,
    groups,
  };
}

/** Whether UserInfo could add anything. */
export function hasGaps(config: CompanyConfig, idToken: RawClaims): boolean {
  const claims = readClaims(config, idToken, null);
  return !claims?.name || claims.isVerified === undefined || claims.groups === "unanswered";
}
