import type { ReactNode } from "react";
import { formPass } from "@/app/form-pass";
import { SECTIONS } from "@/components/features/admin-sections";
import { Outbox } from "@/components/features/mail/outbox";
import { pageNumberFilter } from "@/lib/server/lists";
import { mailConfig } from "@/lib/server/mail/config";
import { readOutbox } from "@/lib/server/mail/outbox";
import { AdminFrame, metadataOf, openScreen, type ScreenProps } from "../screen";

export const generateMetadata = metadataOf(SECTIONS.mail);

export default async function MailScreen(props: ScreenProps): Promise<ReactNode> {
  const { frame, query } = await openScreen(SECTIONS.mail, props);
  const { user, settings } = frame;
  const config = mailConfig();
  return (
    <AdminFrame {...frame} description="What waits to be sent or has failed, and why.">
      <Outbox
        outbox={await readOutbox(user, pageNumberFilter.parse(query.page))}
        setUp={config && { server: config.server, from: config.from }}
        demo={settings.demo}
        pass={await formPass(SECTIONS.mail.href)}
        timeZone={settings.timeZone}
      />
    </AdminFrame>
  );
}
