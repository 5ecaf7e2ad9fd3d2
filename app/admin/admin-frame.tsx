import type { ReactNode } from "react";
import { ScreenFrame } from "@/app/screen-frame";
import { SECTIONS, type Section } from "@/components/features/admin-sections";
import { LastOutcome } from "@/components/ui/outcome";
import { PageHeading } from "@/components/ui/page-heading";
import type { Viewer } from "@/lib/publishing/access";
import type { SiteSettings } from "@/lib/server/site/settings";
import styles from "./admin-frame.module.css";

export interface AdminFrameProps {
  user: Viewer;
  settings: SiteSettings;
  section: Section;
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
