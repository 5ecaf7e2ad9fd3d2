import type { IconNode } from "lucide";
import type { PictureSize } from "../../format";
import { pictureSources } from "../../media";
import { escapeHtml } from "../../render";

type Attributes = Record<string, string | number | boolean | undefined>;

function startTag(name: string, attributes: Attributes): string {
  const written = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined || value === false ? [] : ` ${key}="${value === true ? "" : escapeHtml(String(value))}"`,
  );
  return `<${name}${written.join("")}>`;
}

/** Attributes are escaped. Children are HTML already, so pass text through `text`. */
export function element(
  name: string,
  attributes: Attributes,
  ...children: (string | false | null | undefined)[]
): string {
  return `${startTag(name, attributes)}${children.filter(Boolean).join("")}</${name}>`;
}

export const text = escapeHtml;

export const voidElement = startTag;

/** It has no alt text, because the words beside it say the same. */
export function thumbnail(mediaId: string, size: PictureSize): string {
  return startTag("img", { ...pictureSources(mediaId, size), alt: "", loading: "lazy" });
}

export function icon(shapes: IconNode): string {
  const drawing = shapes.map(([name, attributes]) => element(name, attributes));
  return element("svg", { class: "part-icon", viewBox: "0 0 24 24", "aria-hidden": "true" }, ...drawing);
}
