"use client";

import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import type { MergeChoices, PromptOf } from "@/lib/autosave/session/state";
import { FIELD_LABELS, type RichDoc } from "@/lib/content/fields";
import { renderHtml } from "@/lib/content/render";
import styles from "./session.module.css";

function Passage({ content }: { content: RichDoc }): ReactNode {
  const html = renderHtml(content, {});
  if (/^(<p[^>]*>(<br>)?<\/p>)*$/.test(html)) return <span className={styles.aside}>Deleted</span>;
  // biome-ignore lint/security/noDangerouslySetInnerHtml: renderHtml escapes all text and admits only safe addresses.
  return <div className="rich-text" dangerouslySetInnerHTML={{ __html: html }} />;
}

export function OverlapsDialog({ overlaps, mineLabel, theirsLabel, answer }: PromptOf<"overlaps">): ReactNode {
  const [choices, setChoices] = useState<MergeChoices>({});
  const open = overlaps.filter(({ id }) => !choices[id]).length;
  const radio = (id: string, side: MergeChoices[string], label: string): ReactNode => (
    <label className={styles.pick}>
      <input
        type="radio"
        name={id}
        checked={choices[id] === side}
        onChange={() => setChoices({ ...choices, [id]: side })}
      />
      {label}
    </label>
  );
  return (
    <Dialog
      size="wide"
      title="Choose what stays"
      onClose={() => answer("stay")}
      actions={
        <>
          {open > 0 && <span className={styles.remaining}>{open} left to choose</span>}
          <Button onPress={() => answer("stay")}>Cancel</Button>
          <Button variant="primary" isDisabled={open > 0} onPress={() => answer(choices)}>
            Apply choices
          </Button>
        </>
      }
    >
      <p>
        Everything else has been merged.{" "}
        {overlaps.length === 1 ? "This passage was" : `These ${overlaps.length} passages were`} changed on both sides.
      </p>
      {overlaps.map(({ id, field, kind, mine, theirs, canKeepBoth }) => (
        <fieldset key={id} className={styles.overlap}>
          <legend>
            {FIELD_LABELS[field]}
            {kind === "edit-delete" && ": changed on one side, deleted on the other"}
          </legend>
          <div className={styles.side}>
            {radio(id, "mine", mineLabel)}
            <Passage content={mine} />
          </div>
          <div className={styles.side}>
            {radio(id, "theirs", theirsLabel)}
            <Passage content={theirs} />
          </div>
          {canKeepBoth && radio(id, "both", "Keep both")}
        </fieldset>
      ))}
    </Dialog>
  );
}
