"use client";

import { ChevronDown, ChevronUp } from "lucide-react";
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from "react";
import { Button } from "@/components/ui/button";
import styles from "./comparison.module.css";

const STEPS: Record<string, 1 | -1> = { n: 1, p: -1 };

interface Props {
  count: number;
  views: ReactNode;
  legend: ReactNode;
  children: ReactNode;
}

/** Marks a change, brings it into view, and returns its position and its note. */
function reveal(frame: HTMLElement, number: number): { place: HTMLElement | null; note: string } {
  for (const element of frame.querySelectorAll("[data-current]")) element.removeAttribute("data-current");
  const parts = frame.querySelectorAll(`[data-change="${number}"], [data-note="${number}"]`);
  for (const element of parts) element.setAttribute("data-current", "");
  const place = frame.querySelector<HTMLElement>(`[data-change="${number}"]`);
  place?.scrollIntoView({ block: place.offsetHeight > innerHeight / 3 ? "start" : "center" });
  return { place, note: frame.querySelector(`[data-note="${number}"] > :last-child`)?.textContent ?? "" };
}

function isForSomethingElse({ target, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  const takesKeys = "input, textarea, select, [contenteditable], [role$=dialog], [role=menu], [role=listbox]";
  return ctrlKey || metaKey || altKey || (target instanceof Element && target.closest(takesKeys) !== null);
}

/** Steps through a comparison's changes, by button or with N and P. It wraps around at the ends. */
export function ChangeNavigator({ count, views, legend, children }: Props): ReactNode {
  const frame = useRef<HTMLElement>(null);
  const [current, setCurrent] = useState({ number: 0, note: "" });
  const [live, setLive] = useState(false);

  const step = (by: 1 | -1): HTMLElement | null => {
    if (!frame.current) return null;
    const number = by === 1 ? (current.number % count) + 1 : current.number > 1 ? current.number - 1 : count;
    const { place, note } = reveal(frame.current, number);
    setCurrent({ number, note });
    return place;
  };
  const onKey = useEffectEvent((event: KeyboardEvent): void => {
    const by = STEPS[event.key?.toLowerCase()];
    if (!by || isForSomethingElse(event)) return;
    event.preventDefault();
    step(by)?.focus({ preventScroll: true });
  });
  useEffect(() => {
    const listening = new AbortController();
    document.addEventListener("keydown", (event) => onKey(event), { signal: listening.signal });
    setLive(true);
    return () => listening.abort();
  }, []);

  return (
    <section ref={frame} aria-label="Comparison" className={styles.comparison}>
      <div className={styles.top}>
        <div className={styles.toolbar}>
          <p className={styles.position} aria-live="polite">
            <strong>
              {current.number > 0 ? `Change ${current.number} of ${count}` : `${count} change${count === 1 ? "" : "s"}`}
            </strong>{" "}
            {current.note}
          </p>
          <div className={styles.steps}>
            <Button size="small" aria-label="Previous change" isDisabled={!live} onPress={() => step(-1)}>
              <ChevronUp size={16} aria-hidden /> <span>Previous</span> <kbd data-key="P" />
            </Button>
            <Button size="small" aria-label="Next change" isDisabled={!live} onPress={() => step(1)}>
              <ChevronDown size={16} aria-hidden /> <span>Next</span> <kbd data-key="N" />
            </Button>
          </div>
          {views}
        </div>
        {legend}
      </div>
      {children}
    </section>
  );
}
