import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { formPass } from "@/app/form-pass";
import { type QueryProps, requireUser } from "@/app/request";
import { ScreenFrame } from "@/app/screen-frame";
import { AlertForm } from "@/components/features/notices/alert-form";
import { isId } from "@/lib/content/format";
import { alertHref } from "@/lib/publishing/addresses";
import { sendsMail } from "@/lib/server/mail/config";
import { alertOn } from "@/lib/server/notices/alerts";

export const metadata: Metadata = { title: "Alert Me" };

export default async function AlertPage({ searchParams }: QueryProps): Promise<ReactNode> {
  const query = await searchParams;
  const id = isId(query.page) ? query.page : "";
  const { user, settings } = await requireUser("useAccount", alertHref({ id }));
  const alert = await alertOn(user, id);
  if (!alert) notFound();
  const page = { path: alert.page.path, isHome: id === settings.homePageId };
  const pass = await formPass(alertHref({ id }));
  return (
    <ScreenFrame user={user} settings={settings} page={page} screen="Alert Me">
      <AlertForm {...alert} saved={"saved" in query} sendsMail={sendsMail(settings)} pass={pass} />
    </ScreenFrame>
  );
}
