/** What Office keeps outside ordinary HTML: shapes with their text, equations, objects and reviewers' comments. */
import { type ConversionJob, dropsHidden, type HtmlContext } from "./context";
import { type Style, styleOf } from "./css";
import { equationText } from "./equations";
import { blocksOf, type Flow } from "./flow";
import { addPicture, shapesOf } from "./pictures";
import { type Child, findNear, type HtmlElement, makeElement, parseTree, seenText } from "./tree";

const SHAPE = /^v:(?:shape|group|rect|roundrect|oval|line|polyline|curve|arc|image)$/;

export const isShape = ({ tag }: HtmlElement): boolean => SHAPE.test(tag);

/** Adds what floats beside a paragraph, without cutting that paragraph in two. False if it is blank. */
export function addFloating(children: Child[], { job, flat, inComment }: HtmlContext, flow: Flow): boolean {
  const blocks = blocksOf(children, { job, flat, inComment, emphasis: {}, spaces: "collapse" }, flow.depth);
  flow.beside(blocks);
  return blocks.length > 0;
}

export function addEquation(equation: HtmlElement, context: HtmlContext, flow: Flow): void {
  const text = equationText(equation).trim();
  context.job.note("equation", text);
  flow.text(text, context);
}

/** `shown` means that the HTML has a picture of the shape after it. */
export function addShape(shape: HtmlElement, context: HtmlContext, flow: Flow, shown = false): void {
  const { job } = context;
  if (dropsHidden(shape, styleOf(shape, job.sheet), job)) return;
  const { id = "", alt } = shape.attrs;
  const parts = shape.children.filter((child) => typeof child !== "string");
  const part = (name: string): HtmlElement | undefined => parts.find(({ tag }) => tag === name);
  const hasPicture = shown || job.shownShapes.has(id);
  const image = shape.tag === "v:image" ? shape : part("v:imagedata");
  const words = part("v:textbox")?.children ?? [part("v:textpath")?.attrs.string ?? ""];
  const hasWords = addFloating(words, context, flow);
  if (hasWords) job.note("textBox", "");

  const isMetafile = /\.[ew]m[fz]$/i.test(image?.attrs.src ?? "");
  job.shapes.set(id, image && !isMetafile ? "picture" : hasWords && !image ? "text" : "drawing");
  if (!hasPicture && image && id) {
    addPicture({ ...makeElement("img"), attrs: { src: image.attrs.src, alt, "v:shapes": id } }, {}, context, flow);
  } else if (!hasPicture && !hasWords && !image) job.note("drawing", alt ?? "");

  for (const member of parts) if (isShape(member)) addShape(member, context, flow, true);
}

/** Reads a comment that only Office would read. */
export function addOfficeComment({ attrs }: HtmlElement, outer: HtmlContext, flow: Flow): void {
  const { source = "", shown } = attrs;
  const { job } = outer;
  if (outer.inComment) return;
  const context = { ...outer, inComment: true };
  const { root, elements, flattened } = parseTree(source);
  for (const id of elements.flatMap(shapesOf)) job.shownShapes.add(id);
  job.flattened ||= flattened;
  const visit = (node: Child): void => {
    if (typeof node === "string") return;
    if (isShape(node)) addShape(node, context, flow, shown !== undefined);
    else if (/^m:omath(?:para)?$/.test(node.tag)) addEquation(node, context, flow);
    else if (node.tag === "o:oleobject") job.note("object", node.attrs.progid ?? "");
    else node.children.forEach(visit);
  };
  visit(root);
  if (/^\[if supportFields\]/.test(source)) job.note("control", "");
}

/** A reviewer's comment is not meant for readers. It is dropped only if the author can be told. */
export function dropsComment(element: HtmlElement, style: Style, job: ConversionJob): boolean {
  if (!job.options.note) return false;
  const isMark = ({ classes }: HtmlElement): boolean =>
    classes.some((name) => /^msocom(?:anch(?:or)?|off)$/.test(name));
  if (isMark(element) || style["mso-special-character"] === "comment") return true;
  const isComment =
    element.tag === "comment" || style["mso-element"] === "comment" || element.classes.includes("msocomtxt");
  if (!isComment) return false;
  const mark = findNear(element, isMark);
  job.note("comment", seenText(element).replace(mark ? seenText(mark) : "", ""));
  return true;
}
