import type { ReactNode } from "react";
import { SettingsForm } from "@/components/features/admin/settings-form";
import { SECTIONS } from "@/components/features/admin-sections";
import { UnapprovedWikis } from "@/components/features/permissions/unapproved-wikis";
import { editableSettings } from "@/lib/publishing/site-settings";
import { workUnderWay } from "@/lib/server/admin/settings";
import { pageNumberFilter } from "@/lib/server/lists";
import { listUnapprovedWikis } from "@/lib/server/permissions/unapproved-wikis";
import { AdminFrame, metadataOf, openScreen, type ScreenProps } from "../screen";

export const generateMetadata = metadataOf(SECTIONS.settings);

export default async function SettingsScreen(props: ScreenProps): Promise<ReactNode> {
  const { frame, query } = await openScreen(SECTIONS.settings, props);
  return (
    <AdminFrame
      {...frame}
      description="They apply to the whole site as soon as they are saved."
      actions={<a href={SECTIONS.brand.href}>Logo, colour, footer and language</a>}
    >
      <SettingsForm
        userId={frame.user.id}
        settings={editableSettings(frame.settings)}
        work={await workUnderWay(frame.user)}
        timeZones={["UTC", ...Intl.supportedValuesOf("timeZone").filter((zone) => zone !== "UTC")]}
      />
      <UnapprovedWikis list={await listUnapprovedWikis(frame.user, pageNumberFilter.parse(query.page))} />
    </AdminFrame>
  );
}
