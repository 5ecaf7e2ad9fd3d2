import type { ReactNode } from "react";
import { SECTIONS } from "@/components/features/admin-sections";
import { ImportForm } from "@/components/features/import/import-form";
import { AdminFrame, metadataOf, openScreen, type ScreenProps } from "../screen";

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
