import type { Metadata } from "next";
import type { ReactNode } from "react";
import { requireUser } from "@/app/request";
import { PasswordForm } from "@/components/site/password-form";
import { Standalone } from "@/components/site/standalone";
import { MIN_PASSWORD_LENGTH } from "@/lib/server/auth/users";

export const metadata: Metadata = { title: "Your account" };

export default async function AccountPage(): Promise<ReactNode> {
  const { user, settings } = await requireUser("reader", "/account");
  return (
    <Standalone
      siteTitle={settings.title}
      title="Your account"
      lead={`You are signed in as ${user.name}, with the ${user.role} role. An administrator can change either.`}
    >
      <PasswordForm user={user} minLength={MIN_PASSWORD_LENGTH} />
      <a href="/">Back to the site</a>
    </Standalone>
  );
}
