import type { User } from "@/lib/publishing/people";
import type { SignInProblem } from "@/lib/publishing/sign-in-problems";
import { isAdminRole } from "../access/levels";
import { db } from "../db";
import { emit } from "../events/emit";
import type { Claims } from "./company-claims";
import type { CompanyConfig } from "./company-config";
import { followGroups } from "./company-groups";
import { accountEvents } from "./events";
import { lockAccounts } from "./links";
import { createUser } from "./users";

export const COMPANY = "company";

const GOOGLE = "https://accounts.google.com";

/** A subject is unique only within its issuer. */
export function identityOf({ issuer }: CompanyConfig, subject: unknown): string {
  return `${issuer} ${subject}`;
}

export async function isConnected({ issuer }: CompanyConfig, userId: string): Promise<boolean> {
  return (
    (await db().account.count({ where: { userId, providerId: COMPANY, accountId: { startsWith: `${issuer} ` } } })) > 0
  );
}

function isAdmitted({ issuer, admittedDomains }: CompanyConfig, domain: string, claims: Claims): boolean {
  if (admittedDomains.length === 0) return true;
  // Anyone can open a private Google account under their work address, and keep it after they leave.
  return admittedDomains.includes(domain) && (issuer !== GOOGLE || claims.hostedDomain !== undefined);
}

/**
 * Finds the user whom the provider's claims name: by subject, or the first time by email address, which connects the
 * two. `signedInAs` is the user whom this browser is already signed in as.
 */
export function admit(
  config: CompanyConfig,
  claims: Claims | null,
  signedInAs: string | null,
): Promise<User | SignInProblem> {
  if (!claims) return Promise.resolve("company-failed");
  const key = { providerId: COMPANY, accountId: identityOf(config, claims.subject) };
  return db().$transaction(async (tx) => {
    await lockAccounts(tx);
    const known = await tx.account.findFirst({ where: key, select: { user: true } });
    if (known) return known.user.disabled ? "disabled" : followGroups(tx, config, known.user, claims.groups);

    const { email } = claims;
    if (!email) return "company-no-email";
    const domain = email.slice(email.lastIndexOf("@") + 1);
    const verified = claims.isVerified;
    const trusted = verified ?? config.trustedDomains.includes(domain);
    const added = await tx.user.findUnique({
      where: { email },
      include: { accounts: { where: { providerId: COMPANY } } },
    });
    if (!added && !(config.admitsAnyone && isAdmitted(config, domain, claims))) return "company-not-added";
    if (added?.id !== signedInAs) {
      // A new reader's address must be trusted too, because an admin will give roles by it.
      if (!(added && isAdminRole(added.role) ? verified : trusted)) return "company-unverified";
      if (added?.disabled) return "disabled";
      // A new colleague who is given a former colleague's address must not get their account.
      if (added?.accounts.some(({ accountId }) => accountId.startsWith(identityOf(config, "")))) return "company-taken";
    }

    const user = added ?? (await createUser(tx, { email, name: claims.name ?? email.slice(0, 100), role: "reader" }));
    if (!added)
      await emit(tx, user, accountEvents.addUser({ userId: user.id, detail: `${user.name} (${email}) as reader` }));
    await tx.account.deleteMany({ where: { userId: user.id, providerId: COMPANY } });
    await tx.account.create({ data: { ...key, userId: user.id } });
    await emit(tx, user, accountEvents.connectCompanyAccount({ userId: user.id, detail: email }));
    return followGroups(tx, config, user, claims.groups);
  });
}
