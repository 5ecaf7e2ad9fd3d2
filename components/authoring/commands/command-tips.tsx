import { type ReactNode, useEffect, useState } from "react";
import { Tooltip } from "@/components/ui/tooltip";
import styles from "./controls.module.css";
import { useCommandState, useHost } from "./hooks";
import { shortcutText } from "./keyboard";

const OPEN_MS = 500;
/** Time to move the pointer onto the tooltip, or to the next button. */
const CLOSE_MS = 100;

function Tip({ id }: { id: string }): ReactNode {
  const { label, shortcut, hint } = useHost().command(id);
  const { disabledReason } = useCommandState(id);
  return (
    <span className={styles.tip}>
      <strong>
        {label}
        {shortcut && <kbd>{shortcutText(shortcut)}</kbd>}
      </strong>
      {disabledReason ?? hint}
    </span>
  );
}

/** Tells `show` which command's button the pointer rests on, or the keyboard has reached. */
function followButtons(show: (button: HTMLElement | null) => void): () => void {
  const done = new AbortController();
  const options = { capture: true, signal: done.signal };
  let timer: ReturnType<typeof setTimeout> | undefined;
  let pointed: HTMLElement | null = null;
  let isOpen = false;

  const set = (button: HTMLElement | null): void => {
    clearTimeout(timer);
    if (button || isOpen) show(button);
    isOpen = button !== null;
  };
  const point = (button: HTMLElement | null): void => {
    if (button === pointed) return;
    pointed = button;
    clearTimeout(timer);
    timer = setTimeout(() => set(button), button ? (isOpen ? 0 : OPEN_MS) : CLOSE_MS);
  };
  const onPointer = ({ target, pointerType }: PointerEvent): void => {
    if (pointerType === "touch" || !(target instanceof Element)) return;
    if (!target.closest("[role=tooltip]")) point(target.closest("[data-command]"));
    else {
      clearTimeout(timer);
      pointed = target.closest("[role=tooltip]");
    }
  };
  const onFocus = (): void => set(document.querySelector("[data-command]:focus-visible"));

  addEventListener("pointermove", onPointer, options);
  addEventListener("focusin", onFocus, options);
  document.documentElement.addEventListener("pointerleave", () => point(null), { signal: done.signal });
  for (const type of ["focusout", "pointerdown", "keydown"]) addEventListener(type, () => set(null), options);
  // This code loads after the first mouse move or key, so a button may have the focus already.
  onFocus();
  if (matchMedia("(hover: hover)").matches) point(document.querySelector("[data-command]:hover"));
  return () => {
    done.abort();
    clearTimeout(timer);
  };
}

/** One tooltip for all the commands' buttons. One each would make a tab several times as slow to draw. */
export function CommandTips(): ReactNode {
  const [button, setButton] = useState<HTMLElement | null>(null);
  useEffect(() => followButtons(setButton), []);
  const id = button?.isConnected && button.dataset.command;
  return (
    id && (
      <Tooltip key={id} anchor={button} onClose={() => setButton(null)}>
        <Tip id={id} />
      </Tooltip>
    )
  );
}
