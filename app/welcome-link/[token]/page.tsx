import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { currentRequest } from "@/app/request";
import { WelcomeForm } from "@/components/features/accounts/welcome-form";
import { Standalone } from "@/components/site/standalone";
import { buttonClass } from "@/components/ui/button-class";
import { linkOwner } from "@/lib/server/accounts/links";
import { MIN_PASSWORD_LENGTH } from "@/lib/server/accounts/users";

// The address is a secret, so only the origin may be sent as a referrer.
export const metadata: Metadata = { title: "Set up your account", robots: { index: false }, referrer: "strict-origin" };

export default async function WelcomeLinkPage({ params }: { params: Promise<{ token: string }> }): Promise<ReactNode> {
  const { token } = await params;
  const [{ settings }, owner] = await Promise.all([currentRequest(), linkOwner(token)]);
  if (owner && !settings.allowPasswords) redirect("/sign-in");
  if (owner === undefined) {
    return (
      <Standalone
        siteTitle={settings.title}
        logoId={settings.logoId}
        title="This link no longer works"
        lead="It has been used or has expired. If you have already chosen a password, sign in. Otherwise ask an administrator for a new link."
        actions={
          <a href="/sign-in" className={buttonClass("primary")}>
            Sign in
          </a>
        }
      />
    );
  }
  return (
    <Standalone
      siteTitle={settings.title}
      logoId={settings.logoId}
      title={owner ? "Choose your password" : "Create the first administrator"}
      lead={
        owner
          ? `This link is for ${owner.name}, and works once.`
          : "This account will run the site. The link works once."
      }
    >
      <WelcomeForm token={token} email={owner?.email ?? null} minPasswordLength={MIN_PASSWORD_LENGTH} />
    </Standalone>
  );
}
