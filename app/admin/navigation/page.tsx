import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { SECTIONS } from "@/components/features/admin-sections";
import { MenuForm } from "@/components/features/navigation/menu-form";
import { searchFilter } from "@/lib/server/lists";
import { readMenu } from "@/lib/server/navigation/menus";
import { isRefusal } from "@/lib/server/refusal";
import { branchAt } from "@/lib/server/tree/site-tree";
import { AdminFrame, metadataOf, openScreen, type ScreenProps } from "../screen";

export const generateMetadata = metadataOf(SECTIONS.navigation);

export default async function NavigationScreen(props: ScreenProps): Promise<ReactNode> {
  const { frame, query } = await openScreen(SECTIONS.navigation, props);
  const { user, settings } = frame;
  const { trail, children } = await branchAt(user, searchFilter.parse(query.path)).catch((error: unknown) =>
    isRefusal(error) ? notFound() : Promise.reject(error),
  );
  return (
    <AdminFrame
      {...frame}
      description="Hide pages from a menu, and add links and headings. To reorder the pages, use Move Page."
    >
      <MenuForm
        userId={user.id}
        trail={trail}
        pages={children.filter(({ id }) => trail.length > 0 || id !== settings.homePageId)}
        menu={await readMenu(user, trail.at(-1)?.id ?? null)}
      />
    </AdminFrame>
  );
}
