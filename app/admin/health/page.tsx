import type { ReactNode } from "react";
import { SECTIONS } from "@/components/features/admin-sections";
import { HealthLists } from "@/components/features/health/health-lists";
import { contentHealth } from "@/lib/server/health/content-health";
import { pageNumberFilter } from "@/lib/server/lists";
import { AdminFrame, metadataOf, openScreen, type ScreenProps } from "../screen";

export const generateMetadata = metadataOf(SECTIONS.health);

export default async function HealthScreen(props: ScreenProps): Promise<ReactNode> {
  const { frame, query } = await openScreen(SECTIONS.health, props);
  const { user, settings } = frame;
  const now = new Date();
  const health = await contentHealth(user, pageNumberFilter.parse(query.page), now);
  return (
    <AdminFrame {...frame} description="Pages that may no longer be true, or that nobody is looking after.">
      <HealthLists health={health} chosen={query.list} userId={user.id} timeZone={settings.timeZone} now={now} />
    </AdminFrame>
  );
}
