import type { ReactNode } from "react";
import { SECTIONS } from "@/components/features/admin-sections";
import { EmbedSites } from "@/components/features/web-parts/embed-sites";
import { AdminFrame, metadataOf, openScreen, type ScreenProps } from "../screen";

export const generateMetadata = metadataOf(SECTIONS.embeds);

export default async function EmbedsScreen(props: ScreenProps): Promise<ReactNode> {
  const { frame } = await openScreen(SECTIONS.embeds, props);
  return (
    <AdminFrame
      {...frame}
      description="The sites that authors may show in an Embed web part. Browsers block frames from any other."
    >
      <EmbedSites userId={frame.user.id} origins={frame.settings.embedOrigins} />
    </AdminFrame>
  );
}
