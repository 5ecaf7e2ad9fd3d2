import type { Metadata } from "next";
import type { ReactNode } from "react";
import { PublishingConsole } from "@/components/publishing-console";
import { can } from "@/lib/publishing/access";
import { currentRequest } from "./request";
import { SiteFrame, type SiteFrameProps } from "./site-frame";

/** The site around a screen that is not one of its pages. Authors get Site Actions. */
export function ScreenFrame(props: Omit<SiteFrameProps, "console">): ReactNode {
  const { user, settings } = props;
  return (
    <SiteFrame {...props} console={can(user, "editPages") && <PublishingConsole user={user} settings={settings} />} />
  );
}

/** A screen's `generateMetadata`, which puts the site's title after its own. */
export function titled(title: string, more?: Metadata): () => Promise<Metadata> {
  return async () => ({ title: `${title} · ${(await currentRequest()).settings.title}`, ...more });
}
