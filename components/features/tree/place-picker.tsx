import { ChevronRight, CornerLeftUp } from "lucide-react";
import { type ReactNode, useRef } from "react";
import { Badge } from "@/components/ui/badge";
import { ErrorNotice } from "@/components/ui/notice";
import type { Result } from "@/lib/autosave/results";
import { parentPath } from "@/lib/publishing/addresses";
import type { Branch } from "@/lib/publishing/replies";
import styles from "./place-picker.module.css";

interface Props {
  label?: string;
  /** The address of the chosen parent, empty for the top level. */
  path: string;
  branch: Result<Branch> | null;
  onChange: (path: string) => void;
  /** A page that cannot be the parent. */
  exceptId?: string;
}

/** Chooses a parent by walking up and down the site. */
export function PlacePicker({ label = "Location", path, branch, onChange, exceptId }: Props): ReactNode {
  const here = useRef<HTMLParagraphElement>(null);
  const level = branch?.outcome === "ok" ? branch : null;
  const children = level?.children.filter(({ id }) => id !== exceptId);
  const go = (to: string): void => {
    // The button that was pressed is about to vanish.
    here.current?.focus();
    onChange(to);
  };
  return (
    <fieldset className={styles.picker}>
      <legend>{label}</legend>
      <p ref={here} tabIndex={-1} aria-live="polite" className={styles.here}>
        {path === "" ? "At the top level" : `Under ${level?.trail.map(({ title }) => title).join(" › ") ?? "…"}`}
      </p>
      <ul aria-busy={branch === null}>
        {path !== "" && (
          <li>
            <button type="button" onClick={() => go(parentPath(path))}>
              <CornerLeftUp size={16} aria-hidden /> <span>Up one level</span>
            </button>
          </li>
        )}
        {children?.map((child) => (
          <li key={child.id}>
            <button type="button" onClick={() => go(child.path)}>
              <span>{child.title}</span>
              {!child.isLive && <Badge>Not live</Badge>}
              <ChevronRight size={16} aria-hidden />
            </button>
          </li>
        ))}
        {children?.length === 0 && <li className={styles.none}>No other pages here.</li>}
      </ul>
      {branch && branch.outcome !== "ok" && <ErrorNotice>{branch.message}</ErrorNotice>}
    </fieldset>
  );
}
