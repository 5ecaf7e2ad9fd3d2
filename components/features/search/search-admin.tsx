import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import { Lines, PAGE_COLUMN, Records } from "@/components/ui/records";
import { withQuery } from "@/components/ui/with-query";
import { counted } from "@/components/ui/wording";
import { pageHref } from "@/lib/publishing/addresses";
import { COUNTED_DAYS, type QueryCount } from "@/lib/server/search/counts";
import type { Tuning } from "@/lib/server/search/tuning";
import styles from "./search.module.css";
import { AddSynonymsButton, PinButton, RemoveButton } from "./tuning-buttons";

interface PartProps {
  title: string;
  about: string;
  action?: ReactNode;
  isEmpty: boolean;
  children: ReactNode;
}

function Part({ title, about, action, isEmpty, children }: PartProps): ReactNode {
  return (
    <section className={styles.part}>
      <div className={styles.partHead}>
        <div>
          <h2>{title}</h2>
          <p className={styles.meta}>{about}</p>
        </div>
        {action}
      </div>
      {isEmpty ? <p className={styles.none}>None yet.</p> : children}
    </section>
  );
}

const tryLink = (query: string): ReactNode => (
  <Lines>
    <a href={withQuery("/search", { q: query })}>{query}</a>
  </Lines>
);

type Props = Tuning & { common: QueryCount[]; missed: QueryCount[]; userId: string };

export function SearchAdmin({ common, missed, synonyms, pins, unread, waitingPages, userId }: Props): ReactNode {
  const queries = (title: string, about: string, rows: QueryCount[]): ReactNode => (
    <Part title={title} about={about} isEmpty={rows.length === 0}>
      <Records
        label={title}
        rows={rows}
        columns={[
          { heading: "Query", cell: ({ id }) => tryLink(id) },
          { heading: "Searches", cell: ({ count }) => count.toLocaleString("en") },
        ]}
        actions={({ id }) => <PinButton userId={userId} query={id} />}
      />
    </Part>
  );
  return (
    <div className={styles.parts}>
      {waitingPages > 0 && (
        <Notice title={`Indexing ${counted(waitingPages, "page")}`}>
          Until a page has had its turn, it is found only by the start of each word.
        </Notice>
      )}
      {queries("Common queries", `From the last ${COUNTED_DAYS} days. Who searched is not recorded.`, common)}
      {queries("Queries that found nothing", "A synonym, a pin or a new page may answer these.", missed)}
      <Part
        title="Synonyms"
        about="A search for one word or phrase of a group also finds the others."
        action={<AddSynonymsButton userId={userId} />}
        isEmpty={synonyms.length === 0}
      >
        <Records
          label="Synonyms"
          rows={synonyms}
          columns={[{ heading: "Words", cell: ({ words }) => <Lines>{words.join(", ")}</Lines> }]}
          actions={({ id, words }) => (
            <RemoveButton userId={userId} subject={words.join(", ")} change={{ change: "removeSynonyms", id }} />
          )}
        />
      </Part>
      <Part
        title="Pinned pages"
        about="A pinned page comes first for its query, for those who may read it."
        action={<PinButton userId={userId} />}
        isEmpty={pins.length === 0}
      >
        <Records
          label="Pinned pages"
          rows={pins}
          columns={[{ heading: "Query", cell: ({ query }) => tryLink(query) }, PAGE_COLUMN]}
          actions={({ id, query }) => <RemoveButton userId={userId} subject={query} change={{ change: "unpin", id }} />}
        />
      </Part>
      <Part title="Unreadable attachments" about="These are found only by their names." isEmpty={unread.length === 0}>
        <Records
          label="Unreadable attachments"
          rows={unread}
          columns={[
            { heading: "File", cell: ({ name }) => <Lines>{name}</Lines> },
            { heading: "Page", cell: (file) => <a href={pageHref(file)}>/{file.path}</a> },
            { heading: "Why", cell: ({ problem }) => problem },
          ]}
        />
      </Part>
    </div>
  );
}
