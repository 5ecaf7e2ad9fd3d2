import { type KeyboardEvent, type ReactNode, type RefObject, useEffect, useId, useState } from "react";
import { flushSync } from "react-dom";
import { askAfter } from "@/components/ui/ask-after";
import { foldTyped } from "@/lib/content/slug";
import type { Mentionable } from "@/lib/publishing/comments";
import { useReview } from "./hooks";
import styles from "./panel.module.css";

/** An @ that starts a word, and up to two words after it. */
const STARTED = /(?<![\p{L}\p{N}])@((?:[^\s@]{1,40}(?: [^\s@]{1,40})?)?)$/u;
const WAIT_MS = 100;

interface MentionBoxProps {
  ref: RefObject<HTMLTextAreaElement | null>;
  label: string;
  value: string;
  readOnly: boolean;
  onChange(value: string): void;
}

/** A text box that offers people after an @. The focus stays in the box while arrow keys choose among them. */
export function MentionBox({ ref, label, value, readOnly, onChange }: MentionBoxProps): ReactNode {
  const review = useReview();
  const listId = useId();
  const [typed, setTyped] = useState<string | null>(null);
  const [found, setFound] = useState<Mentionable[]>([]);
  const [index, setIndex] = useState(0);
  // Filter the last answer until the next comes, so that a quick Enter cannot pick someone who does not match.
  const people = found.filter(
    ({ name, email }) => typed !== null && foldTyped(` ${name} ${email}`).includes(foldTyped(` ${typed}`)),
  );
  const chosen = people[index] ?? people[0];

  useEffect(() => {
    if (typed === null) return;
    return askAfter(WAIT_MS, () => review.people(typed), setFound);
  }, [review, typed]);

  const insert = ({ handle }: Mentionable): void => {
    const caret = ref.current?.selectionStart ?? 0;
    const head = `${value.slice(0, caret).replace(STARTED, "")}@${handle} `;
    flushSync(() => onChange(head + value.slice(caret).replace(/^ /, "")));
    ref.current?.setSelectionRange(head.length, head.length);
    setTyped(null);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!chosen || event.nativeEvent.isComposing || event.ctrlKey || event.metaKey || event.shiftKey) return;
    const step = { ArrowDown: 1, ArrowUp: people.length - 1 }[event.key];
    if (step !== undefined) setIndex((people.indexOf(chosen) + step) % people.length);
    else if (event.key === "Enter" || event.key === "Tab") insert(chosen);
    else if (event.key === "Escape") setTyped(null);
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
  const look = ({ value, selectionStart }: HTMLTextAreaElement): void => {
    const now = STARTED.exec(value.slice(0, selectionStart))?.[1] ?? null;
    if (now !== typed) setIndex(0);
    setTyped(now);
  };

  return (
    <div>
      <textarea
        ref={ref}
        className={styles.box}
        aria-label={label}
        aria-autocomplete="list"
        aria-controls={chosen && listId}
        aria-activedescendant={chosen && listId + chosen.id}
        placeholder="Type @ to mention someone"
        rows={3}
        dir="auto"
        readOnly={readOnly}
        value={value}
        onChange={({ target }) => {
          onChange(target.value);
          look(target);
        }}
        onSelect={({ currentTarget }) => typed !== null && look(currentTarget)}
        onKeyDown={onKeyDown}
        onBlur={() => setTyped(null)}
      />
      {chosen && (
        <div id={listId} role="listbox" aria-label="People" className={styles.people}>
          {people.map((person) => (
            // biome-ignore lint/a11y/useKeyWithClickEvents: the text box has the keys
            <div
              key={person.id}
              id={listId + person.id}
              role="option"
              tabIndex={-1}
              aria-selected={person === chosen}
              ref={(option) => void (person === chosen && option?.scrollIntoView({ block: "nearest" }))}
              onMouseDown={(event) => event.preventDefault()}
              onClick={() => insert(person)}
            >
              <bdi>{person.name}</bdi> <span>{person.email}</span>
            </div>
          ))}
        </div>
      )}
    </div>
  );
}
