"use client";

import { type ReactNode, useState } from "react";
import { useSessionState } from "@/components/authoring/session/session-context";
import { PageLayout } from "@/components/site/page-layout";
import { layoutOf } from "@/lib/content/layouts";
import { useEditorFeatures } from "./edit-mode";
import styles from "./fields.module.css";
import { LaterField } from "./later-field";
import { DateField, PlainTextField } from "./plain-fields";
import { RichTextField } from "./rich-text-field";

function Skeleton({ layout }: { layout: string }): ReactNode {
  const line = (width: string): ReactNode => <span className={styles.skeletonLine} style={{ width }} />;
  return (
    <div aria-busy>
      <PageLayout
        layout={layout}
        titleAs="div"
        title={line("60%")}
        summary={line("80%")}
        byline={line("12rem")}
        content={
          <div className="rich-text">
            {line("100%")}
            {line("94%")}
            {line("97%")}
            {line("55%")}
          </div>
        }
      />
    </div>
  );
}

export interface PageEditorProps {
  /** Decides the skeleton's shape. The server renders no text, because the journal may hold a newer one. */
  layout: string;
  childPages: ReactNode;
}

/** The page's fields, edited where they are read. */
export function PageEditor({ layout: storedLayout, childPages }: PageEditorProps): ReactNode {
  const layout = useSessionState((state) => state.fields?.layout ?? null);
  const phase = useSessionState(({ phase }) => phase);
  const language = useSessionState((state) => state.fields?.language);
  const { fields, laterFields } = useEditorFeatures();
  const needsCaption = useSessionState(({ fields }) => Boolean(fields?.picture || fields?.pictureCaption));
  // The caption's box comes with the picture, and then stays: it must not vanish while it is being emptied.
  const [hasCaption, setHasCaption] = useState(false);
  if (needsCaption && !hasCaption) setHasCaption(true);
  const heading = <h1 className="visually-hidden">Edit mode</h1>;

  if (layout === null || phase === "opening") {
    return (
      <>
        {heading}
        {phase !== "blocked" && <Skeleton layout={storedLayout} />}
      </>
    );
  }
  const pictureSize = layoutOf(layout).arrangement.picture === "banner" ? "full" : "medium";
  return (
    <>
      {heading}
      <PageLayout
        layout={layout}
        language={language}
        titleAs="div"
        title={<PlainTextField name="title" />}
        summary={<PlainTextField name="summary" multiline />}
        byline={<PlainTextField name="byline" />}
        articleDate={<DateField name="articleDate" />}
        picture={<fields.picture size={pictureSize} />}
        pictureCaption={hasCaption && <PlainTextField name="pictureCaption" />}
        content={<RichTextField />}
        childPages={childPages}
      />
      {!layoutOf(layout).fields.includes("summary") && (
        <div className={styles.offPage}>
          <PlainTextField name="summary" multiline />
          <p>Not shown on this page. Welcome pages and search engines use it, or else the start of the text.</p>
        </div>
      )}
      {Object.entries(laterFields).map(([name, load]) => (
        <LaterField key={name} load={load} />
      ))}
    </>
  );
}
