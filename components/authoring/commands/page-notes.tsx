import { type ReactNode, useState } from "react";
import { Banner, type BannerProps } from "@/components/ui/banner";
import { includesLevel } from "@/lib/publishing/access";
import { comparisonHref, historyHref } from "@/lib/publishing/addresses";
import { messages } from "@/lib/publishing/messages";
import { rejectionText } from "@/lib/publishing/status-line";
import { versionLabel } from "@/lib/publishing/version-numbers";
import { useBarState } from "./hooks";

/** The bar stays on screen, so a longer reason is cut short. The history has all of it. */
const LONGEST = 220;

function Note({ tone, actions = [], text }: Omit<BannerProps, "children"> & { text: string }): ReactNode {
  const [dismissed, setDismissed] = useState<string | null>(null);
  if (dismissed === text) return null;
  return (
    <Banner tone={tone} actions={[...actions, { label: "Dismiss", run: () => setDismissed(text) }]}>
      {text.length > LONGEST ? `${text.slice(0, LONGEST).toWellFormed()}…` : text}
    </Banner>
  );
}

/** What the user should act on, which the status line has no room for on a small screen. */
export function PageNotes(): ReactNode {
  const page = useBarState(({ page }) => page);
  const editing = useBarState(({ session }) => session !== null);
  if (!page) return null;
  const { overridden, pending, rejected } = page;
  const rejection = rejected?.id === page.latest.id && rejectionText(page);
  return (
    <>
      {overridden && !editing && (
        <Note
          tone="warning"
          text={messages.CheckOutOverridden(overridden)}
          actions={[{ label: "See my copy", href: "/my-work#kept" }]}
        />
      )}
      {rejection && (
        <Note
          tone="warning"
          text={rejection}
          actions={rejection.length > LONGEST ? [{ label: "Read it all", href: historyHref(page) }] : []}
        />
      )}
      {pending && !editing && includesLevel(page.level, "approve") && (
        <Note
          tone="info"
          text={`${pending.by.name} asks you to approve version ${versionLabel(pending)}.`}
          actions={[{ label: "Review", href: comparisonHref(page, page.published, pending) }]}
        />
      )}
    </>
  );
}
