import type { Metadata } from "next";
import type { ReactNode } from "react";
import { requireUser } from "@/app/request";
import { AnnounceSignIn } from "@/components/site/sign-in-window";
import { Standalone } from "@/components/site/standalone";

export const metadata: Metadata = { title: "Signed in", robots: { index: false } };

/** The last screen of a sign-in that the editor opened in a separate window. */
export default async function SignedInPage(): Promise<ReactNode> {
  const { user, settings } = await requireUser("useAccount", "/sign-in/done");
  return (
    <Standalone
      siteTitle={settings.title}
      logoId={settings.logoId}
      title="You are signed in"
      lead={`Welcome back, ${user.name}. Close this window to return to your page.`}
    >
      <AnnounceSignIn />
    </Standalone>
  );
}
