import type { ReactNode } from "react";
import { AdminFrame } from "@/components/admin/admin-frame";
import { ImportForm } from "@/components/admin/import/import-form";
import { SECTIONS } from "@/components/admin/sections";
import { metadataOf, openScreen, type ScreenProps } from "../screen";

export const generateMetadata = metadataOf(SECTIONS.import);

export default async function ImportScreen(props: ScreenProps): Promise<ReactNode> {
  const { frame } = await openScreen(SECTIONS.import, props);
  return (
    <AdminFrame
      {...frame}
      description="Bring in pages from SharePoint. Importing again makes no duplicates and overwrites no edit."
    >
      <ImportForm userId={frame.user.id} />
    </AdminFrame>
  );
}
