import { type ReactNode, useContext, useEffect, useRef, useState, useSyncExternalStore } from "react";
import { JournalRecovery } from "@/components/authoring/session/journal-recovery";
import { AtFirstUse } from "@/components/ui/at-first-use";
import { Button } from "@/components/ui/button";
import styles from "./bar.module.css";
import { loadPopups } from "./command-menu";
import { EditLinkContext } from "./edit-link";
import { FailureNotice } from "./failure-notice";
import { HostContext, useHost } from "./hooks";
import { CommandHost } from "./host";
import { doubleClickLeft, useInPlace } from "./in-place";
import { listenForKeys } from "./keyboard";
import { PageNotes } from "./page-notes";
import { useReturnFocus } from "./return-focus";
import type { BarProps, Commands } from "./types";

const loadTips = async () => (await loadPopups()).CommandTips;

function Overlay(): ReactNode {
  const { overlay } = useHost();
  const { dialog, message } = useSyncExternalStore(overlay.subscribe, overlay.get, overlay.get);
  useReturnFocus(dialog !== null);
  const dismiss = (
    <Button size="small" onPress={() => overlay.set({ message: null })}>
      Dismiss
    </Button>
  );
  return (
    <>
      {message && (
        <div className={styles.message}>
          <FailureNotice tone="warning" failure={message} actions={dismiss} />
        </div>
      )}
      {dialog}
    </>
  );
}

/** Keeps `--bar-height` up to date, for whatever sticks or scrolls below the bar. */
function publishHeight(bar: HTMLElement): () => void {
  const observer = new ResizeObserver(() =>
    document.documentElement.style.setProperty("--bar-height", `${bar.offsetHeight}px`),
  );
  observer.observe(bar);
  return () => observer.disconnect();
}

/** What the console and the ribbon share: the commands with their keys and dialogs, and the notices underneath. */
export function Bar({
  commands,
  children,
  ...props
}: BarProps & { commands: Commands; children: ReactNode }): ReactNode {
  const link = useContext(EditLinkContext);
  const [inPlace, isLoading] = useInPlace(link?.session);
  const [host] = useState(() => new CommandHost(props, commands, link, inPlace));
  const [live, setLive] = useState(false);
  const frame = useRef<HTMLDivElement>(null);

  useEffect(() => {
    const stops = [host.watch(), listenForKeys(host), frame.current && publishHeight(frame.current)];
    const timer = setTimeout(() => setLive(true), doubleClickLeft());
    return () => {
      clearTimeout(timer);
      for (const stop of stops) stop?.();
    };
  }, [host]);

  return (
    <HostContext value={host}>
      <div ref={frame} className={styles.frame} aria-busy={isLoading || undefined}>
        {/* Until its code has loaded, the bar must not look clickable. */}
        <section aria-label="Authoring" inert={!live} data-command-bar data-ui={props.ui}>
          {children}
        </section>
        {link ? link.notices : <JournalRecovery userId={props.user.id} page={props.page} />}
        {!props.quiet && <PageNotes />}
        <Overlay />
        <AtFirstUse load={loadTips} />
      </div>
    </HostContext>
  );
}
