import { type HtmlElement, sourceText } from "./tree";

export type Style = Record<string, string | undefined>;
/** Declarations by `.class`, `tag.class`, or Word's `@list l0:level1`. By `tag` or `#id`, only a symbol font. */
export type Stylesheet = Map<string, Style>;

const USED =
  /^(?:font(?:-weight|-style|-family)?|margin(?:-left)?|text-(?:decoration(?:-line)?|align|indent)|vertical-align|color|background(?:-color)?|display|visibility|direction|white-space(?:-collapse)?|float|width|height|border(?:-left)?|list-style(?:-type)?|mso-(?:list|ignore|element|special-character|symbol-font-family|hide|highlight|outline-level|spacerun|tab-count|level-number-format))$/;
const MAX_VALUE_LENGTH = 200;

function readDeclarations(text: string, style: Style): Style {
  for (const declaration of text.toLowerCase().split(";")) {
    const colon = declaration.indexOf(":");
    const name = declaration.slice(0, Math.max(colon, 0)).trim();
    if (!USED.test(name)) continue;
    style[name] = declaration
      .slice(colon + 1, colon + MAX_VALUE_LENGTH)
      .replace("!important", "")
      .trim();
  }
  return style;
}

/** Only simple class rules count, and none inside `@media` and its like. */
export function readStylesheet(elements: HtmlElement[]): Stylesheet {
  const sheet: Stylesheet = new Map();
  for (const element of elements) {
    if (element.tag !== "style") continue;
    const css = sourceText(element).replace(/\/\*[\s\S]*?(?:\*\/|$)|<!--|-->/g, "");
    let depth = 0;
    let selectors = "";
    let text = "";
    for (const piece of css.split(/([{}])/)) {
      if (piece === "{") {
        selectors = depth++ === 0 ? text : "";
      } else if (piece === "}") {
        if (depth === 1) addRule(sheet, selectors, readDeclarations(text, {}));
        depth = Math.max(0, depth - 1);
      }
      text = piece;
    }
  }
  return sheet;
}

function addRule(sheet: Stylesheet, selectors: string, style: Style): void {
  for (const written of selectors.split(",")) {
    const selector = written.trim().toLowerCase();
    if (/^(?:\w*\.[\w-]+|@list l\d+:level\d)$/.test(selector))
      sheet.set(selector, { ...sheet.get(selector), ...style });
    // Such rules are a site's look, except for a font that changes what the letters mean.
    else if (/^#?[\w-]+$/.test(selector) && /^["']?(?:symbol|w\w+dings)/.test(style["font-family"] ?? ""))
      sheet.set(selector, { "font-family": style["font-family"] });
  }
}

export function styleOf({ tag, classes, attrs }: HtmlElement, sheet: Stylesheet): Style {
  const style: Style = {};
  if (sheet.size > 0) {
    Object.assign(style, sheet.get(tag));
    for (const name of classes) {
      const selector = `.${name.toLowerCase()}`;
      Object.assign(style, sheet.get(selector), sheet.get(tag + selector));
    }
    if (attrs.id) Object.assign(style, sheet.get(`#${attrs.id.toLowerCase()}`));
  }
  return attrs.style ? readDeclarations(attrs.style, style) : style;
}

const PIXELS_PER_UNIT: Record<string, number> = { px: 1, pt: 4 / 3, in: 96, cm: 37.8, mm: 3.78, em: 16, rem: 16 };

export function indentOf(style: Style): number | undefined {
  const sides = style.margin?.split(/\s+/) ?? [];
  return pixels(style["margin-left"] ?? sides[3] ?? sides[1] ?? sides[0]);
}

export function pixels(length: string | undefined, { signed = false } = {}): number | undefined {
  const match = /^(-?[\d.]+)(px|pt|in|cm|mm|r?em)?$/.exec(length ?? "");
  return match && (signed || Number(match[1]) >= 0)
    ? Number(match[1]) * (PIXELS_PER_UNIT[match[2] ?? "px"] as number)
    : undefined;
}
