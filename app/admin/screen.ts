import type { Metadata } from "next";
import { requireUser } from "@/app/request";
import { titled } from "@/app/screen-frame";
import type { Section } from "@/components/features/admin-sections";
import { withQuery } from "@/components/ui/with-query";
import type { AdminFrameProps } from "./admin-frame";

export interface ScreenProps {
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}

export interface Screen {
  frame: Pick<AdminFrameProps, "user" | "settings" | "section">;
  query: Record<string, string | undefined>;
}

export function metadataOf(section: Section): () => Promise<Metadata> {
  return titled(`${section.title} · Site Administration`);
}

/** Lets only admins in, and brings one who must sign in first back to the same filters. */
export async function openScreen(section: Section, { searchParams }: ScreenProps): Promise<Screen> {
  const query = Object.fromEntries(
    Object.entries(await searchParams).map(([name, value]) => [name, [value].flat()[0]]),
  );
  const { user, settings } = await requireUser("administer", withQuery(section.href, query));
  return { frame: { user, settings, section }, query };
}
