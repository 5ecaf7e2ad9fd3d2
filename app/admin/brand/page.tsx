import type { ReactNode } from "react";
import { SECTIONS } from "@/components/features/admin-sections";
import { BrandForm } from "@/components/features/brand/brand-form";
import { brandOf } from "@/lib/publishing/brand";
import { AdminFrame, metadataOf, openScreen, type ScreenProps } from "../screen";

export const generateMetadata = metadataOf(SECTIONS.brand);

export default async function BrandScreen(props: ScreenProps): Promise<ReactNode> {
  const { frame } = await openScreen(SECTIONS.brand, props);
  return (
    <AdminFrame {...frame} description="Make the site your own. Readers see nothing of it until you save.">
      <BrandForm userId={frame.user.id} title={frame.settings.title} brand={brandOf(frame.settings)} />
    </AdminFrame>
  );
}
