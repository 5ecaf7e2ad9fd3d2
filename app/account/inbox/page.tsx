import type { Metadata } from "next";
import type { ReactNode } from "react";
import { formPass } from "@/app/form-pass";
import { type QueryProps, requireUser } from "@/app/request";
import { ScreenFrame } from "@/app/screen-frame";
import { Inbox } from "@/components/features/notices/inbox";
import { pageNumberFilter } from "@/lib/server/lists";
import { newestUnread, readInbox } from "@/lib/server/notices/inbox";

export const metadata: Metadata = { title: "Inbox" };

export default async function InboxPage({ searchParams }: QueryProps): Promise<ReactNode> {
  const { user, settings } = await requireUser("useAccount", "/account/inbox");
  // Read first, so that "Mark all as read" leaves a notice unread if it arrives after the list was read.
  const newest = await newestUnread(user);
  const list = await readInbox(user, pageNumberFilter.parse((await searchParams).page));
  const pass = await formPass(list.pageNumber > 1 ? `/account/inbox?page=${list.pageNumber}` : "/account/inbox");
  return (
    <ScreenFrame user={user} settings={settings} screen="Inbox">
      <Inbox list={list} newestUnread={newest} pass={pass} timeZone={settings.timeZone} />
    </ScreenFrame>
  );
}
