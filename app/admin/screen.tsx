import type { Metadata } from "next";
import type { ReactNode } from "react";
import { type QueryProps, requireUser } from "@/app/request";
import { ScreenFrame, titled } from "@/app/screen-frame";
import { type AdminSection, SECTIONS } from "@/components/features/admin-sections";
import { LastOutcome } from "@/components/ui/outcome";
import { PageHeading } from "@/components/ui/page-heading";
import { withQuery } from "@/components/ui/with-query";
import type { Viewer } from "@/lib/publishing/access";
import type { SiteSettings } from "@/lib/server/site/settings";
import styles from "./screen.module.css";

export type ScreenProps = QueryProps<string | string[] | undefined>;

export interface AdminScreen {
  frame: Pick<AdminFrameProps, "user" | "settings" | "section">;
  query: Record<string, string | undefined>;
}

export function metadataOf(section: AdminSection): () => Promise<Metadata> {
  return titled(`${section.title} · Site Administration`);
}

/** Lets only admins in, and brings one who must sign in first back to the same filters. */
export async function openScreen(section: AdminSection, { searchParams }: ScreenProps): Promise<AdminScreen> {
  const query = Object.fromEntries(
    Object.entries(await searchParams).map(([name, value]) => [name, [value].flat()[0]]),
  );
  const { user, settings } = await requireUser("administer", withQuery(section.href, query));
  return { frame: { user, settings, section }, query };
}

interface AdminFrameProps {
  user: Viewer;
  settings: SiteSettings;
  section: AdminSection;
  description: string;
  actions?: ReactNode;
  children: ReactNode;
}

export function AdminFrame({ user, settings, section, description, actions, children }: AdminFrameProps): ReactNode {
  return (
    <ScreenFrame user={user} settings={settings} screen="Site Administration">
      <nav aria-label="Site Administration">
        <ul className={styles.sections}>
          {Object.values(SECTIONS).map(({ href, title, icon: Icon }) => (
            <li key={href}>
              <a href={href} className={styles.section} aria-current={href === section.href ? "page" : undefined}>
                <Icon size={16} aria-hidden />
                {title}
              </a>
            </li>
          ))}
        </ul>
      </nav>
      <PageHeading title={section.title} description={description} actions={actions} />
      <LastOutcome />
      {children}
    </ScreenFrame>
  );
}
