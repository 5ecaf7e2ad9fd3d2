import type { Metadata } from "next";
import type { ReactNode } from "react";
import { currentRequest, type QueryProps } from "@/app/request";
import styles from "@/components/features/accounts/account-form.module.css";
import { Standalone } from "@/components/site/standalone";
import { buttonClass } from "@/components/ui/button-class";
import { Notice } from "@/components/ui/notice";
import { PlainField } from "@/components/ui/plain-field";
import { offersForgotPassword } from "@/lib/server/mail/account-mails";

export const metadata: Metadata = { title: "Forgot password", robots: { index: false } };

export default async function ForgotPasswordPage({ searchParams }: QueryProps): Promise<ReactNode> {
  const [query, { settings }] = await Promise.all([searchParams, currentRequest()]);
  return (
    <Standalone siteTitle={settings.title} logoId={settings.logoId} title="Forgot password">
      {!offersForgotPassword(settings) ? (
        <Notice>This site does not send password links. Ask an administrator.</Notice>
      ) : "sent" in query ? (
        <Notice tone="success" role="status">
          If that address has an account with a password, a link is on its way. It works once, within an hour.
        </Notice>
      ) : (
        <form method="post" action="/api/forgot-password" className={styles.form}>
          <PlainField label="Email" name="email" type="email" autoComplete="username" required autoFocus />
          <button type="submit" className={buttonClass("primary")}>
            Send me a link
          </button>
        </form>
      )}
      <a href="/sign-in">Back to sign-in</a>
    </Standalone>
  );
}
