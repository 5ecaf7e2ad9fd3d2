import { type ReactNode, useEffect, useId, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { change, type TextContext } from "@/components/authoring/commands/define";
import type { OpenedDialogProps } from "@/components/authoring/commands/lazy-dialog";
import { Button } from "@/components/ui/button";
import { FormDialog } from "@/components/ui/dialog";
import { TextField } from "@/components/ui/text-field";
import { useSuggestions } from "@/components/ui/use-suggestions";
import { headingsOf } from "@/lib/content/fragments";
import { hrefFromInput } from "@/lib/content/links";
import { toCanonical } from "@/lib/content/schema/canonical";
import type { LinkTarget } from "@/lib/publishing/link-targets";
import { HeadingPicker, headingAt } from "./heading-picker";
import { PageList, type Suggestions, suggestPages } from "./page-picker";
import { useLinkTarget } from "./targets";

const BAD_ADDRESS =
  "That is not an address a link can have, nor a page's title. Use a web address such as https://example.com, an email address, a file share such as \\\\server\\share, or words from a title.";

interface LinkAttributes {
  href: string | null;
  pageId: string | null;
  fragment: string | null;
}

function whyNoPages(suggestions: Suggestions | null, href: string | null): string {
  if (href !== null) return `The link will lead to ${href}`;
  if (!suggestions) return "Looking for pages…";
  return suggestions.pages
    ? "No page has these words in its title."
    : "Pages cannot be searched now. Check your connection.";
}

export function LinkDialog({ context, onClose }: OpenedDialogProps<TextContext>): ReactNode {
  const { editor, transport } = context;
  const pageId = context.page?.id;
  const [{ old, needsText }] = useState(() => {
    const old = editor.isActive("link") ? (editor.getAttributes("link") as LinkAttributes) : null;
    const { from, to } = editor.state.selection;
    return { old, needsText: !old && editor.state.doc.textBetween(from, to) === "" };
  });
  const [address, setAddress] = useState(old?.href ?? "");
  const [text, setText] = useState("");
  const [picked, setPicked] = useState<LinkTarget | null>(null);
  const [ownHeadings] = useState(() => headingsOf(toCanonical(editor.state.doc)));
  const [place, setPlace] = useState({ pageId: old?.pageId, fragment: old?.fragment ?? null });
  const [error, setError] = useState<string | null>(null);
  const listId = useId();
  const open = useRef(true);
  useEffect(
    () => () => {
      open.current = false;
    },
    [],
  );

  const query = address.trim();
  const href = hrefFromInput(query);
  const suggestions = useSuggestions(suggestPages, transport, query);
  const linked = useLinkTarget(transport, old?.pageId ?? null);
  const found = suggestions?.pages ?? [];
  const pages = linked && query === "" ? [linked, ...found.filter(({ id }) => id !== linked.id).slice(0, 5)] : found;
  const bestMatch = query !== "" && href === null && suggestions?.query === query ? found[0] : undefined;
  const selected = picked ?? bestMatch ?? (query === "" ? linked : undefined);
  const fragmentOn = (page: LinkTarget): string | null => (page.id === place.pageId ? place.fragment : null);
  const outline = useLinkTarget(transport, selected && selected.id !== pageId ? selected.id : null, true)?.outline;
  const headings = !selected || selected.id === pageId ? ownHeadings : outline?.headings;
  const fragment = selected ? fragmentOn(selected) : query.startsWith("#") ? query.slice(1) || null : null;
  const heading = headingAt(headings, fragment);
  const isDraftOnly = heading && outline && !outline.fragments.includes(heading.ids[0] ?? "");

  /** Close synchronously: the text cannot take the focus while the dialog is open. */
  const close = (): void => flushSync(onClose);

  const apply = async (): Promise<void> => {
    // Enter may come before the list does.
    const page = selected ?? (query && href === null ? (await suggestPages(transport, query)).pages?.[0] : undefined);
    if (!open.current) return;
    if (!page && query === "" && old?.pageId) return onClose();
    if (!page && href === null) return setError(query ? BAD_ADDRESS : "Enter an address, or choose a page.");
    const attrs: LinkAttributes = page
      ? { href: null, pageId: page.id, fragment: fragmentOn(page) }
      : { href, pageId: null, fragment: null };
    close();
    if (needsText) {
      const link = {
        type: "text",
        text: text.trim() || heading?.text || page?.title || query,
        marks: [{ type: "link", attrs }],
      };
      change(editor).insertContentAt(editor.state.selection.to, link).unsetMark("link").run();
    } else {
      change(editor).extendMarkRange("link").setMark("link", attrs).run();
    }
  };

  const remove = (): void => {
    close();
    change(editor).unsetLink().run();
  };

  const pick = (page: LinkTarget | null): void => {
    setPicked(page);
    setError(null);
  };

  const move = (step: number): void => {
    const index = pages.findIndex(({ id }) => id === selected?.id);
    pick(pages.at(index < 0 ? Math.min(step, 0) : (index + step) % pages.length) ?? null);
  };

  const removeButton = old && (
    <Button variant="quiet" onPress={remove}>
      Remove Link
    </Button>
  );
  return (
    <FormDialog
      title={old ? "Edit Link" : "Insert Link"}
      confirm={old ? "Update" : "Insert"}
      extraAction={removeButton}
      onClose={onClose}
      onSubmit={apply}
    >
      <TextField
        label="Address"
        description="Or type to find a page of this site. Such a link survives a rename."
        placeholder="https://example.com, or a page's title"
        error={error}
        autoFocus
        autoComplete="off"
        aria-autocomplete="list"
        aria-controls={listId}
        aria-activedescendant={
          selected && pages.some(({ id }) => id === selected.id) ? listId + selected.id : undefined
        }
        value={address}
        onChange={(value) => {
          setAddress(value);
          pick(null);
        }}
        onKeyDown={(event) => {
          if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return event.continuePropagation();
          event.preventDefault();
          move(event.key === "ArrowDown" ? 1 : -1);
        }}
      />
      <PageList
        id={listId}
        pages={pages}
        selectedId={selected?.id}
        empty={whyNoPages(suggestions, href)}
        onSelect={pick}
      />
      {selected ? (
        <HeadingPicker
          label="Heading on that page"
          none="Top of the page"
          description={isDraftOnly ? "This heading is not published yet." : undefined}
          headings={headings ?? []}
          fragment={fragment}
          onChange={(chosen) => setPlace({ pageId: selected.id, fragment: chosen })}
        />
      ) : (
        ownHeadings.length > 0 && (
          <HeadingPicker
            label="Or a heading on this page"
            none="None"
            headings={ownHeadings}
            fragment={fragment}
            onChange={(chosen) => {
              if (chosen !== null || fragment !== null) setAddress(chosen === null ? "" : `#${chosen}`);
              pick(null);
            }}
          />
        )
      )}
      {needsText && (
        <TextField
          label="Text to display"
          placeholder={heading?.text ?? selected?.title ?? (href === null ? undefined : query)}
          value={text}
          onChange={setText}
        />
      )}
    </FormDialog>
  );
}
