import { type ReactNode, useEffect, useState } from "react";
import { useEditSession } from "@/components/session/session-context";
import type { RichNode } from "@/lib/content/fields";
import { wordCount } from "@/lib/content/text";
import styles from "./fields.module.css";

const PAUSE_MS = 300;

/** Blocks that were not edited keep their identity, and are not counted again. */
const counted = new WeakMap<RichNode, number>();

function wordsIn(block: RichNode): number {
  const words = counted.get(block) ?? wordCount(block);
  counted.set(block, words);
  return words;
}

export function WordCount(): ReactNode {
  const { state } = useEditSession();
  const [words, setWords] = useState<number | null>(null);

  useEffect(() => {
    let timer: number | undefined;
    const count = (): void => {
      timer = undefined;
      setWords(state.get().fields?.content.content.reduce((sum, block) => sum + wordsIn(block), 0) ?? null);
    };
    const countSoon = (): void => {
      timer ??= window.setTimeout(count, PAUSE_MS);
    };
    countSoon();
    const stop = state.subscribe(countSoon);
    return () => {
      stop();
      clearTimeout(timer);
    };
  }, [state]);

  if (words === null) return null;
  return <span className={styles.words}>{`${words.toLocaleString("en")} ${words === 1 ? "word" : "words"}`}</span>;
}
