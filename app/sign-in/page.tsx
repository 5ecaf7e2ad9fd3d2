import type { Metadata } from "next";
import type { ReactNode } from "react";
import { currentRequest, type QueryProps } from "@/app/request";
import { SignInForm } from "@/components/features/accounts/sign-in-form";
import { DemoAccounts } from "@/components/features/demo/demo-accounts";
import { Standalone } from "@/components/site/standalone";
import { Notice } from "@/components/ui/notice";
import { returnPath } from "@/lib/publishing/addresses";
import { SIGN_IN_PROBLEMS } from "@/lib/publishing/sign-in-problems";
import { companyOffer } from "@/lib/server/accounts/company-sign-in";
import { hasAdmin } from "@/lib/server/accounts/links";
import { db } from "@/lib/server/db";
import { offersForgotPassword } from "@/lib/server/mail/account-mails";

export async function generateMetadata(): Promise<Metadata> {
  return { title: `Sign in · ${(await currentRequest()).settings.title}`, robots: { index: false } };
}

export default async function SignInPage({ searchParams }: QueryProps): Promise<ReactNode> {
  const [query, { user, settings }, isSetUp] = await Promise.all([searchParams, currentRequest(), hasAdmin(db())]);
  const next = returnPath(query.next);
  const problem = Object.entries(SIGN_IN_PROBLEMS).find(([name]) => name === query.problem)?.[1] ?? null;
  return (
    <Standalone siteTitle={settings.title} logoId={settings.logoId} title="Sign in">
      {user && (
        <Notice>
          You are signed in as {user.name}. <a href={next}>Continue</a>, or use another account below.
        </Notice>
      )}
      {!isSetUp && (
        <Notice title="This site has no administrator yet">
          To create one, open the link that Holdfast printed when it started.
        </Notice>
      )}
      <SignInForm
        next={next}
        initialProblem={problem}
        company={companyOffer()}
        mailsPasswordLinks={offersForgotPassword(settings)}
        allowPasswords={settings.allowPasswords}
      />
      {settings.demo && settings.allowPasswords && <DemoAccounts next={next} />}
    </Standalone>
  );
}
