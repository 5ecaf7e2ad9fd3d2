import type { Metadata } from "next";
import type { ReactNode } from "react";
import { formPass } from "@/app/form-pass";
import { type QueryProps, requireUser } from "@/app/request";
import { ScreenFrame } from "@/app/screen-frame";
import { Choices } from "@/components/features/notices/choices";
import { sendsMail } from "@/lib/server/mail/config";
import { listAlerts } from "@/lib/server/notices/alerts";
import { readChoices } from "@/lib/server/notices/choices";

export const metadata: Metadata = { title: "Choose what you get" };

export default async function ChoicesPage({ searchParams }: QueryProps): Promise<ReactNode> {
  const { user, settings } = await requireUser("useAccount", "/account/notices");
  return (
    <ScreenFrame user={user} settings={settings} screen="Choose what you get">
      <Choices
        kinds={await readChoices(user)}
        alerts={await listAlerts(user)}
        saved={"saved" in (await searchParams)}
        sendsMail={sendsMail(settings)}
        pass={await formPass("/account/notices")}
      />
    </ScreenFrame>
  );
}
