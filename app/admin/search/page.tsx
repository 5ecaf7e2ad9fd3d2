import type { ReactNode } from "react";
import { SECTIONS } from "@/components/features/admin-sections";
import { SearchAdmin } from "@/components/features/search/search-admin";
import { commonQueries } from "@/lib/server/search/counts";
import { loadTuning } from "@/lib/server/search/tuning";
import { AdminFrame, metadataOf, openScreen, type ScreenProps } from "../screen";

export const generateMetadata = metadataOf(SECTIONS.search);

export default async function SearchScreen(props: ScreenProps): Promise<ReactNode> {
  const { frame } = await openScreen(SECTIONS.search, props);
  const [tuning, queries] = await Promise.all([loadTuning(frame.user), commonQueries(frame.user)]);
  return (
    <AdminFrame {...frame} description="See what people search for, and help them find it.">
      <SearchAdmin {...tuning} {...queries} userId={frame.user.id} />
    </AdminFrame>
  );
}
