import { buildNode, isId, PICTURE_POSITIONS, PICTURE_SIZES, type PictureSize } from "../format";
import type { Figure, HtmlContext } from "./context";
import { pixels, type Style } from "./css";
import { type Flow, oneLineText } from "./flow";
import type { HtmlElement } from "./tree";
import type { FoundPicture } from "./types";

const FLOAT_CLASSES = new Map([
  ["ms-rtePosition-1", "left"],
  ["ms-rtePosition-2", "right"],
  ["alignleft", "left"],
  ["alignright", "right"],
  ...PICTURE_POSITIONS.map((position) => [`picture-${position}`, position] as const),
]);

/** The id in `/media/ID`. Browsers copy addresses in full, so any site counts if the element names the same id. */
export function ownMediaId(address: string, namedId?: string): string | undefined {
  const [, site, id] = /^(https?:\/\/[^/]+)?\/media\/([\w-]{1,64})(?:\?w=\d+|\?name=[^&#]*)?$/.exec(address) ?? [];
  return !site || id === namedId ? id : undefined;
}

/** The ids of the Office shapes that an `<img>` shows. */
export const shapesOf = ({ attrs }: HtmlElement): string[] => attrs["v:shapes"]?.split(/\s+/).filter(Boolean) ?? [];

function shapeOf(image: HtmlElement, { job }: HtmlContext): FoundPicture["shape"] {
  const [id, ...others] = shapesOf(image);
  if (!id) return undefined;
  const name = id.replace(/_x([\da-f]{4})_/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
  return { name, isDrawing: others.length > 0 || job.shapes.get(id) === "drawing" };
}

function positionOf({ classes, attrs }: HtmlElement, style: Style): string | undefined {
  const float = style.float ?? attrs.align?.toLowerCase();
  return (
    classes.map((name) => FLOAT_CLASSES.get(name)).find(Boolean) ??
    (float === "left" || float === "right" ? float : undefined)
  );
}

function sizeOf(width: string | undefined, floats: boolean): PictureSize {
  if (width === "100%" && !floats) return "full";
  const wide = width?.endsWith("%") ? Number.parseFloat(width) * 7.6 : pixels(width);
  if (wide === undefined) return floats ? "medium" : "large";
  return wide <= 320 ? "small" : wide <= 560 ? "medium" : "large";
}

export function addPicture(image: HtmlElement, style: Style, context: HtmlContext, flow: Flow): void {
  const { attrs } = image;
  const { job, figure } = context;
  const src = (attrs["data-src"] ?? attrs.src ?? attrs.srcset?.trim().split(/\s/)[0] ?? "").trim();
  const alt = attrs.alt ?? "";
  const width = style.width ?? attrs.width;
  const shapes = shapesOf(image);
  // It only shows text boxes, whose words have been kept.
  if (shapes.length > 0 && shapes.every((id) => job.shapes.get(id) === "text")) return;
  if (!alt && (pixels(width) ?? 2) <= 1) return;
  if (/^\p{Extended_Pictographic}[^\p{L}\s]{0,15}$/u.test(alt) && !ownMediaId(src) && !figure) {
    flow.text(alt, context);
    return;
  }
  const namedId = attrs["data-media-id"] ?? figure?.element.attrs["data-media-id"];
  const mediaId =
    ownMediaId(src) ??
    (src ? job.options.picture?.({ src, alt, shape: shapeOf(image, context) }) : null) ??
    ownMediaId(src, namedId);
  if (!isId(mediaId)) {
    job.losses.push({ kind: "picture", src, alt });
    flow.space(context);
    return;
  }
  if (context.emphasis.link) job.note("unlinked", String(context.emphasis.link.href ?? alt));
  const position = (figure && positionOf(figure.element, figure.style)) ?? positionOf(image, style);
  const floats = position === "left" || position === "right";
  const size =
    PICTURE_SIZES.find((name) => figure?.element.classes.includes(`picture-${name}`)) ?? sizeOf(width, floats);
  const caption = figure?.caption ? oneLineText(figure.caption.children, { ...context, figure: undefined }) : "";
  if (figure) figure.caption = undefined;
  const picture = buildNode("picture", { mediaId, alt, caption, size, position });
  // Text runs on past a floating picture, so its paragraph stays whole.
  if (floats) flow.push(picture);
  else flow.add(picture);
}

/** The caption goes to the figure's first picture, or stays as text if none comes along. */
export function addFigure(element: HtmlElement, style: Style, context: HtmlContext, flow: Flow): void {
  const caption = element.children.find(
    (child): child is HtmlElement => typeof child !== "string" && child.tag === "figcaption" && !child.holdsPicture,
  );
  const figure: Figure = { element, style, caption };
  const rest = element.children.map((child) => (child === caption ? " " : child));
  context.job.walk(rest, { ...context, figure }, flow);
  if (figure.caption) context.job.walk([figure.caption], context, flow);
}
