import type { ReactNode } from "react";
import { Time } from "@/components/ui/time";
import { mediaUrl } from "@/lib/content/media";
import type { LibraryRow, UsedOn } from "@/lib/server/media/library";
import styles from "./library.module.css";
import { DeleteButton } from "./library-buttons";
import { ReplaceButton } from "./replace-button";
import { describeMedia, MediaThumbnail } from "./thumbnail";

const SHOWN_AT_ONCE = 3;

const USE_LABELS: Record<UsedOn["use"], string | null> = {
  published: null,
  draft: "draft",
  "checked-out": "your check-out",
  history: "earlier version",
  recycled: "recycle bin",
};

function Pages({ pages }: { pages: UsedOn[] }): ReactNode {
  return (
    <ul className={styles.pages}>
      {pages.map(({ pageId, title, href, use }) => (
        <li key={pageId}>
          <bdi>{href ? <a href={href}>{title}</a> : title}</bdi>
          {USE_LABELS[use] && ` (${USE_LABELS[use]})`}
        </li>
      ))}
    </ul>
  );
}

export function LibraryCard({
  media,
  userId,
  timeZone,
}: {
  media: LibraryRow;
  userId: string;
  timeZone: string;
}): ReactNode {
  const { id, name, usedOn } = media;
  return (
    <li className={styles.card}>
      <MediaThumbnail media={media} />
      <div>
        <h2 className={styles.name} dir="auto">
          <a href={mediaUrl(id)}>{name}</a>
        </h2>
        <p>{describeMedia(media)}</p>
        <p>
          {media.uploadedBy}, <Time value={media.uploadedAt} timeZone={timeZone} show="date" />
        </p>
      </div>
      {usedOn.length === 0 ? (
        <div className={styles.use} data-unused>
          <p>On no checked-in page</p>
          {media.mayDelete && <DeleteButton userId={userId} id={id} name={name} />}
        </div>
      ) : (
        <div className={styles.use}>
          <p>Used on</p>
          <Pages pages={usedOn.slice(0, SHOWN_AT_ONCE)} />
          {usedOn.length > SHOWN_AT_ONCE && (
            <details>
              <summary>{usedOn.length - SHOWN_AT_ONCE} more</summary>
              <Pages pages={usedOn.slice(SHOWN_AT_ONCE)} />
            </details>
          )}
          {usedOn.some(({ use }) => use !== "history" && use !== "recycled") && (
            <ReplaceButton
              userId={userId}
              media={{ id, name, size: media.size, width: media.width, height: media.height }}
            />
          )}
        </div>
      )}
    </li>
  );
}
