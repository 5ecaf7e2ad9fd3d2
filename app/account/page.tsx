import type { Metadata } from "next";
import type { ReactNode } from "react";
import { requireUser } from "@/app/request";
import { PasswordForm } from "@/components/features/accounts/password-form";
import { PersonalTokens } from "@/components/features/accounts/personal-tokens";
import { Standalone } from "@/components/site/standalone";
import { ButtonLink } from "@/components/ui/button-link";
import { Notice } from "@/components/ui/notice";
import { forBrowser } from "@/lib/publishing/access";
import { companyConfig } from "@/lib/server/accounts/company-config";
import { isConnected } from "@/lib/server/accounts/company-identity";
import { companyOffer } from "@/lib/server/accounts/company-sign-in";
import { listTokens } from "@/lib/server/accounts/personal-tokens";
import { hasPassword, MIN_PASSWORD_LENGTH } from "@/lib/server/accounts/users";

export const metadata: Metadata = { title: "Your account" };

export default async function AccountPage(): Promise<ReactNode> {
  const { user, settings } = await requireUser("useAccount", "/account");
  const company = companyConfig();
  const connected = company !== null && (await isConnected(company, user.id));
  const usesPassword = settings.allowPasswords && (await hasPassword(user.id));
  return (
    <Standalone
      siteTitle={settings.title}
      logoId={settings.logoId}
      title="Your account"
      lead={`You are signed in as ${user.name}, with the ${user.role} role. An administrator can change either.`}
    >
      {connected && <Notice>You can sign in with your company account.</Notice>}
      {company && (usesPassword || !connected) && (
        <ButtonLink href={`${companyOffer()?.href}?next=/account`}>
          {connected ? "Connect your company account again" : "Connect your company account"}
        </ButtonLink>
      )}
      {usesPassword && <PasswordForm user={forBrowser(user)} minLength={MIN_PASSWORD_LENGTH} />}
      <PersonalTokens userId={user.id} timeZone={settings.timeZone} initial={await listTokens(user.id)} />
      {/* Someone who has lost their last Edit has no Site Actions, but may still have kept copies. */}
      <a href="/my-work">Open My Work</a>
      <a href="/">Back to the site</a>
    </Standalone>
  );
}
