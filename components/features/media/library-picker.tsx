import { type ReactNode, useEffect, useId, useState } from "react";
import { askAfter } from "@/components/ui/ask-after";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { TextField } from "@/components/ui/text-field";
import type { Result } from "@/lib/autosave/results";
import type { Transport } from "@/lib/autosave/transport";
import type { MediaList, MediaSummary } from "@/lib/publishing/media";
import styles from "./chooser.module.css";
import { describeMedia, MediaThumbnail } from "./thumbnail";

export interface LibraryPickerProps {
  transport: Transport;
  kind: "pictures" | "files";
  chosenId: string | null;
  onChoose: (media: MediaSummary) => void;
}

export function LibraryPicker({ transport, kind, chosenId, onChoose }: LibraryPickerProps): ReactNode {
  const group = useId();
  const [{ q, page }, setQuery] = useState({ q: "", page: 1 });
  const [list, setList] = useState<Result<MediaList> | null>(null);

  useEffect(() => {
    const query = new URLSearchParams({ kind, q, page: `${page}` });
    return askAfter(q === "" ? 0 : 200, () => transport.read(`/api/media?${query}`), setList);
  }, [transport, kind, q, page]);

  const found = list?.outcome === "ok" ? list : null;
  const empty = q.trim() ? `No ${kind} have that in their name.` : `The library has no ${kind} yet.`;
  return (
    <div className={styles.picker}>
      <TextField
        label="Search the library"
        type="search"
        value={q}
        onChange={(text) => setQuery({ q: text, page: 1 })}
      />
      {list && list.outcome !== "ok" && <Notice tone="warning">The library could not be read. {list.message}</Notice>}
      <div className={styles.tiles} role="radiogroup" aria-label="Media library" aria-busy={list === null}>
        {found?.rows.map((media) => (
          <label key={media.id} className={styles.tile} title={`${media.name} (${describeMedia(media)})`}>
            <input type="radio" name={group} checked={media.id === chosenId} onChange={() => onChoose(media)} />
            <MediaThumbnail media={media} />
            <span className={styles.name} dir="auto">
              {media.name}
            </span>
          </label>
        ))}
        {(list === null || found?.total === 0) && <p className={styles.nothing}>{list ? empty : "Loading…"}</p>}
      </div>
      {found && found.pageCount > 1 && (
        <div className={styles.paging}>
          <Button
            size="small"
            isDisabled={found.pageNumber === 1}
            onPress={() => setQuery({ q, page: found.pageNumber - 1 })}
          >
            Newer
          </Button>
          Page {found.pageNumber} of {found.pageCount}
          <Button
            size="small"
            isDisabled={found.pageNumber === found.pageCount}
            onPress={() => setQuery({ q, page: found.pageNumber + 1 })}
          >
            Older
          </Button>
        </div>
      )}
    </div>
  );
}
