import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { currentRequest, requireUser } from "@/app/request";
import { ScreenFrame } from "@/app/screen-frame";
import { DemoMails } from "@/components/features/mail/demo-mails";
import { shownMails } from "@/lib/server/mail/outbox";

export const metadata: Metadata = { title: "The demo's mails" };

export default async function DemoMailPage(): Promise<ReactNode> {
  if (!(await currentRequest()).settings.demo) notFound();
  const { user, settings } = await requireUser("useAccount", "/demo/mail");
  return (
    <ScreenFrame user={user} settings={settings} screen="The demo's mails">
      <DemoMails mails={await shownMails(user)} timeZone={settings.timeZone} />
    </ScreenFrame>
  );
}
