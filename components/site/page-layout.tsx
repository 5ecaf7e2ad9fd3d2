import type { ReactNode } from "react";
import type { FieldName } from "@/lib/content/fields";
import { languageAttributes } from "@/lib/content/language";
import { layoutOf } from "@/lib/content/layouts";
import styles from "./page-layout.module.css";

/**
 * What fills each field's place: its text, an input, or a comparison. The layout sets the font, which an input takes
 * with `font: inherit`. An empty slot, or one that the layout lacks, renders nothing. `content` brings its own
 * `rich-text` element.
 */
type PageSlots = Partial<Record<Exclude<FieldName, "layout" | "language">, ReactNode>>;

export interface PageLayoutProps extends PageSlots {
  /** The id of one of lib/content/layouts.ts. */
  layout: string;
  /** If it is left out, the page inherits the language of its surroundings. */
  language?: string;
  /** Shown by layouts that list child pages. */
  childPages?: ReactNode;
  /** "div" where the title slot holds more than a heading may, such as an input and its error. */
  titleAs?: "h1" | "div";
}

/** Arranges a page for reading, editing and comparing alike. Switching layout remounts no slot that stays. */
export function PageLayout({
  layout,
  language,
  childPages,
  titleAs: Title = "h1",
  ...slots
}: PageLayoutProps): ReactNode {
  const { fields, arrangement } = layoutOf(layout);
  const slot = (name: keyof PageSlots, className?: string): ReactNode =>
    fields.includes(name) && slots[name] ? <div className={className}>{slots[name]}</div> : null;
  const byline = slot("byline", styles.byline);
  const articleDate = slot("articleDate");
  const picture = slot("picture");
  const caption = slot("pictureCaption");

  return (
    <article className={styles.page} data-picture={arrangement.picture} {...(language && languageAttributes(language))}>
      <header className={styles.header}>
        <Title className={styles.title} dir="auto">
          {slots.title}
        </Title>
        {slot("summary", styles.summary)}
        {(byline || articleDate) && (
          <div className={styles.details}>
            {byline}
            {articleDate}
          </div>
        )}
      </header>
      <div className={styles.body}>
        {picture && (
          <figure className={styles.picture}>
            {picture}
            {caption && <figcaption className={styles.caption}>{caption}</figcaption>}
          </figure>
        )}
        {slot("content", styles.content)}
      </div>
      {slots.tags}
      {arrangement.listsChildren && childPages}
    </article>
  );
}
