import { FileText } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useId, useState } from "react";
import { PageList, suggestPages } from "@/components/features/links/page-picker";
import { useLinkTarget } from "@/components/features/links/targets";
import { TextField } from "@/components/ui/text-field";
import { useSuggestions } from "@/components/ui/use-suggestions";
import type { Transport } from "@/lib/autosave/transport";
import { hrefFromInput } from "@/lib/content/links";
import { Chosen } from "./chosen";
import styles from "./dialog.module.css";

export interface PageFieldProps {
  transport: Transport;
  label: string;
  hint?: string;
  pageId: string | undefined;
  /** Given if an address may be typed instead of choosing a page. */
  address?: string;
  /** Until a page is chosen, `address` is what has been typed. */
  onChange: (choice: { pageId?: string; address?: string }) => void;
}

function Search({ transport, label, hint, address, onChange }: PageFieldProps): ReactNode {
  const id = useId();
  const [query, setQuery] = useState(address ?? "");
  const [isOpen, setOpen] = useState(false);
  const [index, setIndex] = useState(0);
  const suggestions = useSuggestions(suggestPages, transport, query);
  const takesAddress = address !== undefined;
  const shows = isOpen && !(takesAddress && hrefFromInput(query));
  const pages = suggestions?.pages?.filter(({ state }) => state !== "deleted") ?? [];
  const selected = shows && suggestions?.query === query ? pages[index] : undefined;

  const type = (text: string): void => {
    setQuery(text);
    setOpen(true);
    setIndex(0);
    onChange({ address: hrefFromInput(text) ?? text });
  };
  const press = (event: KeyboardEvent): void => {
    if (event.key === "Escape" && shows) {
      // Escape closes only the list. Closing the dialog would lose its settings.
      event.stopPropagation();
      setOpen(false);
    }
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step && !(event.key === "Enter" && shows)) return;
    event.preventDefault();
    setOpen(true);
    if (step && shows) setIndex(Math.max(0, Math.min(pages.length - 1, index + step)));
    else if (selected) onChange({ pageId: selected.id });
  };
  return (
    <div className={styles.search} onKeyDownCapture={press} onClickCapture={() => setOpen(true)}>
      <TextField
        label={label}
        description={hint}
        placeholder={takesAddress ? "A page's title, or an address" : "Type a page's title"}
        autoComplete="off"
        aria-controls={shows ? id : undefined}
        aria-activedescendant={selected && id + selected.id}
        value={query}
        onChange={type}
        onBlur={() => setOpen(false)}
      />
      {shows && (
        <div className={styles.suggestions}>
          <PageList
            id={id}
            pages={pages}
            selectedId={selected?.id}
            empty={
              !suggestions
                ? "Looking…"
                : suggestions.pages
                  ? "No page has that in its title."
                  : "The site could not be reached."
            }
            onSelect={(page) => onChange({ pageId: page.id })}
          />
        </div>
      )}
    </div>
  );
}

export function PageField(props: PageFieldProps): ReactNode {
  const { transport, label, hint, pageId, onChange } = props;
  const target = useLinkTarget(transport, pageId ?? null);
  const [wasChosenHere, setChosenHere] = useState(false);
  const choose: PageFieldProps["onChange"] = (choice) => {
    setChosenHere(true);
    onChange(choice);
  };
  if (!pageId) return <Search {...props} onChange={choose} />;
  return (
    <Chosen label={label} hint={hint} autoFocus={wasChosenHere} onClear={() => onChange({})}>
      <FileText size={16} aria-hidden />
      <bdi>{target === undefined ? "…" : (target?.title ?? "A page that is gone, or not open to you")}</bdi>
    </Chosen>
  );
}
