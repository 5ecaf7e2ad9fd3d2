"use client";

import { ArrowDown, ArrowUp } from "lucide-react";
import { Fragment, type ReactNode, useState } from "react";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import forms from "@/components/ui/forms.module.css";
import { useTransport } from "@/components/ui/hooks";
import { reloadSaying } from "@/components/ui/outcome";
import { SaveForm } from "@/components/ui/save-footer";
import { TextField } from "@/components/ui/text-field";
import { withQuery } from "@/components/ui/with-query";
import { newId } from "@/lib/autosave/ids";
import { sameJson } from "@/lib/content/fields";
import type { NavigationMenu } from "@/lib/publishing/menu";
import type { TreePage } from "@/lib/publishing/replies";
import styles from "./menu-form.module.css";

type Added = { id: string; label: string; href: string | null };
type Entry = TreePage | Added;

const isPage = (entry: Entry): entry is TreePage => "path" in entry;
const menuHref = (path: string): string => withQuery("/admin/navigation", { path });

function entriesOf(pages: TreePage[], { links }: NavigationMenu): Entry[] {
  const added = links.map((link, index) => ({ ...link, id: `link-${index}` }));
  return [
    ...pages.flatMap((page) => [...added.filter(({ beforeId }) => beforeId === page.id), page]),
    ...added.filter(({ beforeId }) => !pages.some(({ id }) => id === beforeId)),
  ];
}

function linksOf(entries: Entry[]): NavigationMenu["links"] {
  return entries.flatMap((entry, index) =>
    isPage(entry)
      ? []
      : { label: entry.label, href: entry.href, beforeId: entries.slice(index).find(isPage)?.id ?? null },
  );
}

interface MenuFormProps {
  userId: string;
  /** Down to the page whose menu this is. Empty for the top level. */
  trail: TreePage[];
  pages: TreePage[];
  menu: NavigationMenu;
}

export function MenuForm({ userId, trail, pages, menu }: MenuFormProps): ReactNode {
  const transport = useTransport(userId);
  const [base, setBase] = useState(menu);
  const [entries, setEntries] = useState(() => entriesOf(pages, menu));
  const [hidden, setHidden] = useState(menu.hidden);
  const wanted = { hidden, links: linksOf(entries) };
  // Normalised as `wanted` is, because a stored link may be placed before a page that no longer exists.
  const untouched = { hidden: base.hidden, links: linksOf(entriesOf(pages, base)) };

  const save = async (): Promise<string | null> => {
    const answer = await transport.write("/api/admin/navigation", { parentId: trail.at(-1)?.id ?? null, base, wanted });
    if (answer.outcome !== "ok") return answer.message;
    if (!answer.clash) return reloadSaying("Menu saved.");
    setBase(answer.clash);
    return "Nothing was saved, because another admin has changed this menu meanwhile. Reload to see theirs, or save again to replace it.";
  };

  const pageRow = (page: TreePage): ReactNode => (
    <>
      <Checkbox
        isSelected={!hidden.includes(page.id)}
        onChange={(shown) => setHidden(shown ? hidden.filter((id) => id !== page.id) : [...hidden, page.id])}
      >
        {page.title} {!page.isLive && <Badge>Not live</Badge>}
      </Checkbox>
      <a href={menuHref(page.path)} aria-label={`Its menu: ${page.title}`}>
        Its menu
      </a>
    </>
  );
  const addedRow = (entry: Added, index: number): ReactNode => {
    const change = (more: Partial<Added>): void => setEntries(entries.with(index, { ...entry, ...more }));
    const moveTo = (to: number): void => setEntries(entries.toSpliced(index, 1).toSpliced(Math.max(to, 0), 0, entry));
    return (
      <>
        <TextField
          label={entry.href === null ? "Heading" : "Link label"}
          autoFocus={entry.label === ""}
          value={entry.label}
          onChange={(label) => change({ label })}
        />
        {entry.href !== null && (
          <TextField
            label="Address"
            placeholder="https://… or /page"
            value={entry.href}
            onChange={(href) => change({ href })}
          />
        )}
        <span className={styles.buttons}>
          <Button variant="quiet" aria-label={`Move up: ${entry.label}`} onPress={() => moveTo(index - 1)}>
            <ArrowUp size={16} aria-hidden />
          </Button>
          <Button variant="quiet" aria-label={`Move down: ${entry.label}`} onPress={() => moveTo(index + 1)}>
            <ArrowDown size={16} aria-hidden />
          </Button>
          <Button
            variant="quiet"
            aria-label={`Remove: ${entry.label}`}
            onPress={() => setEntries(entries.toSpliced(index, 1))}
          >
            Remove
          </Button>
        </span>
      </>
    );
  };

  return (
    <SaveForm label="Save menu" isUnsaved={!sameJson(wanted, untouched)} save={save}>
      <h2 className={styles.place}>
        {[{ path: "", title: "Top level" }, ...trail].map(({ path, title }, index) => (
          <Fragment key={path}>
            {index < trail.length ? (
              <>
                <a href={menuHref(path)}>{title}</a> ›{" "}
              </>
            ) : (
              title
            )}
          </Fragment>
        ))}
      </h2>
      <ul className={styles.entries}>
        {entries.map((entry, index) => (
          <li key={entry.id}>{isPage(entry) ? pageRow(entry) : addedRow(entry, index)}</li>
        ))}
      </ul>
      <div className={styles.buttons}>
        <Button onPress={() => setEntries([...entries, { id: newId(), label: "", href: "" }])}>Add a link</Button>
        <Button onPress={() => setEntries([...entries, { id: newId(), label: "", href: null }])}>Add a heading</Button>
        <span className={forms.note}>A heading groups what follows it. A hidden page can still be found and read.</span>
      </div>
    </SaveForm>
  );
}
