import { cookies } from "next/headers";
import { cache, type ReactNode } from "react";
import type { BarProps } from "@/components/authoring/commands/types";
import { can, forBrowser, type Viewer } from "@/lib/publishing/access";
import type { ServerActions } from "@/lib/publishing/actions";
import type { PageState } from "@/lib/publishing/page-state";
import { parseUiVersion, UI_COOKIE } from "@/lib/publishing/ui-version";
import { attention } from "@/lib/server/my-work/workflow";
import type { SiteSettings } from "@/lib/server/site/settings";
import { BarLoader } from "./bar-loader";

export interface PublishingConsoleProps {
  user: Viewer | null;
  settings: SiteSettings;
  /** Without a page there is only Site Actions. */
  page?: PageState | null;
  /** Without them, commands go by their routes. */
  actions?: ServerActions;
  quiet?: BarProps["quiet"];
}

/** Cached for the request, so that a page can start this query early, along with its own. */
export const attentionOf = cache(async (user: Viewer | null) =>
  user && can(user, "editPages") ? attention(user) : undefined,
);

/** The master page's one slot: nothing for readers, and for authors the v3 console or the v4 ribbon. */
export async function PublishingConsole({ user, settings, page, ...rest }: PublishingConsoleProps): Promise<ReactNode> {
  if (!user || !can(user, "editPages")) return null;
  const chosen = (await cookies()).get(UI_COOKIE)?.value;
  const ui = parseUiVersion(chosen) ?? parseUiVersion(settings.uiVersion) ?? 4;
  return (
    <BarLoader
      ui={ui}
      user={forBrowser(user)}
      page={page ?? null}
      timeZone={settings.timeZone}
      attention={await attentionOf(user)}
      {...rest}
    />
  );
}
