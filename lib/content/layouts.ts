import type { FieldName } from "./fields";

export interface Layout {
  /** Stored in pages: never change or remove one that is in use. */
  id: string;
  label: string;
  description: string;
  /** The fields that it shows, in reading order. The others stay stored. */
  fields: readonly FieldName[];
  /** The fields that may not be empty. Title never may. */
  required: readonly FieldName[];
  arrangement: {
    /** Where the page picture stands. */
    picture: "none" | "left" | "right" | "banner";
    /** Whether the latest published child pages are listed after the content. */
    listsChildren: boolean;
  };
}

const ARTICLE_WITH_PICTURE: readonly FieldName[] = [
  "title",
  "byline",
  "articleDate",
  "summary",
  "picture",
  "pictureCaption",
  "content",
];

export const DEFAULT_LAYOUT: Layout = {
  id: "article",
  label: "Body only",
  description: "An article with a title, byline, date and text.",
  fields: ["title", "byline", "articleDate", "content"],
  required: ["title"],
  arrangement: { picture: "none", listsChildren: false },
};

export const LAYOUTS: readonly Layout[] = [
  DEFAULT_LAYOUT,
  {
    id: "article-left",
    label: "Picture on left",
    description: "An article with a summary, and a picture to the left of the text.",
    fields: ARTICLE_WITH_PICTURE,
    required: ["title"],
    arrangement: { picture: "left", listsChildren: false },
  },
  {
    id: "article-right",
    label: "Picture on right",
    description: "An article with a summary, and a picture to the right of the text.",
    fields: ARTICLE_WITH_PICTURE,
    required: ["title"],
    arrangement: { picture: "right", listsChildren: false },
  },
  {
    id: "welcome",
    label: "Welcome page",
    description: "Introduces a section and lists its latest published pages.",
    fields: ["title", "summary", "picture", "content"],
    required: ["title"],
    arrangement: { picture: "banner", listsChildren: true },
  },
];

export function isLayoutId(id: string): boolean {
  return LAYOUTS.some((layout) => layout.id === id);
}

/** An unknown id gets the default layout, so that its page can still be read. */
export function layoutOf(id: string): Layout {
  return LAYOUTS.find((layout) => layout.id === id) ?? DEFAULT_LAYOUT;
}
