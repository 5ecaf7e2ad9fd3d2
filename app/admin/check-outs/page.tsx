import type { ReactNode } from "react";
import { CheckOutList } from "@/components/features/admin/check-out-list";
import { SECTIONS } from "@/components/features/admin-sections";
import { listCheckOuts } from "@/lib/server/admin/check-outs";
import { pageNumberFilter } from "@/lib/server/lists";
import { AdminFrame, metadataOf, openScreen, type ScreenProps } from "../screen";

export const generateMetadata = metadataOf(SECTIONS.checkOuts);

export default async function CheckOutsScreen(props: ScreenProps): Promise<ReactNode> {
  const { frame, query } = await openScreen(SECTIONS.checkOuts, props);
  const { user, settings } = frame;
  const list = await listCheckOuts(user, pageNumberFilter.parse(query.page));
  return (
    <AdminFrame {...frame} description="Oldest first. Overriding frees a page, and its holder keeps their work.">
      <CheckOutList list={list} userId={user.id} timeZone={settings.timeZone} now={new Date()} />
    </AdminFrame>
  );
}
