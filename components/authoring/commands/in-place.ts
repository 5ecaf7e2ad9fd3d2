import { useRouter } from "next/navigation";
import { useEffect, useTransition } from "react";
import type { EditSession } from "@/lib/autosave/session/edit-session";

/** The screen that this document shows, and what Next.js has noted about it in the history. */
let shown: { pathname: string; state: unknown; session: EditSession | undefined };
/** When and where Edit Page was chosen, if it was. */
let chosen: { at: number; pathname: string; top: number } | undefined;

/**
 * After Edit Page, two history entries share one document. Moving between them must load a new one, as leaving any other
 * page does: Next.js would show the page as it was before the edit, and take the editor away without an unload event.
 */
function reloadOnMove(event: PopStateEvent): void {
  const { pathname, state, session } = shown;
  if (location.pathname === pathname) return;
  event.stopImmediatePropagation();
  if (session?.leavingIsRisky({ online: navigator.onLine })) {
    // The browser will ask first. An author who stays must still be at the editor's address.
    const wanted = location.href;
    history.pushState(state, "", pathname);
    location.replace(wanted);
  } else {
    // A reload would keep the editor's scroll position, so restore the one from before Edit Page.
    if (chosen?.pathname === location.pathname) scrollTo({ top: chosen.top, behavior: "instant" });
    location.reload();
  }
}

const DOUBLE_CLICK_MS = 600;

/** How long a new bar ignores clicks, so that a double click on Edit Page does not press one of its buttons. */
export function doubleClickLeft(): number {
  return chosen ? Math.max(0, chosen.at + DOUBLE_CLICK_MS - performance.now()) : 0;
}

/** Opens the editor in this document, whose scripts have already run. Never use it to leave an editor. */
export interface InPlace {
  /** Fetches the screen and its scripts, so that `show` need not wait for them. */
  prefetch(href: string): void;
  show(href: string): void;
}

export function useInPlace(session: EditSession | undefined): [InPlace, isLoading: boolean] {
  const router = useRouter();
  const [isLoading, startLoading] = useTransition();
  useEffect(() => {
    shown = { pathname: location.pathname, state: history.state, session };
    // The first bar adds this listener before Next.js adds its own. It is never removed, so that it stays first.
    addEventListener("popstate", reloadOnMove);
    // The next screen may have no bar, as on the sign-in page.
    return () => {
      shown = { pathname: "", state: null, session: undefined };
    };
  }, [session]);
  const inPlace: InPlace = {
    prefetch: (href) => router.prefetch(href, { kind: "full" }),
    show: (href) => {
      chosen = { at: performance.now(), pathname: location.pathname, top: scrollY };
      startLoading(() => router.push(href));
    },
  };
  return [inPlace, isLoading];
}
