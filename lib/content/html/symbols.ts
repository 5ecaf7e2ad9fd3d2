/** Fonts that draw other signs in the place of letters. A page keeps no fonts, so it needs the signs themselves. */
import { codePoint } from "dingbat-to-unicode";
import type { HtmlContext } from "./context";
import type { Style } from "./css";
import type { HtmlElement } from "./tree";

const MAPPED = /^(?:symbol|webdings|wingdings(?: [23])?)$/;
const UNMAPPED = /^(?:mt extra|marlett|monotype sorts|(?:itc )?zapf ?dingbats|bookshelf symbol \d|ms outlook)$/;

/** What Windows-1252 has at 0x80 to 0x9f, which is how Office writes those codes. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

const pairs = (text: string): Map<string, string> =>
  new Map(text.split(" ").map((pair) => [pair.charAt(0), pair.slice(1)]));

/** The exact matches of these are missing from many devices' fonts, so readers get the everyday sign. */
const EVERYDAY: Record<string, Map<string, string> | undefined> = {
  symbol: pairs("'∋ á⟨ ñ⟩"),
  wingdings: pairs(
    "!✏ (☎ *✉ +✉ l● m❍ n■ o□ p□ s⬧ \x9e· ¡○ ¤◉ ¨☐ Ø➢ ß← à→ á↑ â↓ ã↖ ä↗ å↙ æ↘ ç← è➔ é↑ ê↓ ë↖ ì↗ í↙ î↘ ó⇔ û✗ ý☒ þ☑",
  ),
  "wingdings 2": pairs("O✗ P✓ Q☒ R☑ S☒ T☒ £☐"),
  webdings: pairs("a✔ r✕"),
};

/** The symbol font that applies inside an element, given the one outside it. */
export function symbolFontOf({ tag, attrs }: HtmlElement, style: Style, outer?: string): string | undefined {
  const families =
    style["font-family"] ??
    /\d(?:pt|px|em|%)\S*\s+(.*)/.exec(style.font ?? "")?.[1] ??
    (tag === "font" ? attrs.face?.slice(0, 200).toLowerCase() : undefined);
  const first = (style["mso-symbol-font-family"] ?? families)?.split(",")[0]?.replace(/["']/g, "");
  const name = first?.replace(/\s+/g, " ").trim();
  if (!name || name === "inherit") return outer;
  return /^symbol(?: ?mt|_msfontservice)$/.test(name)
    ? "symbol"
    : MAPPED.test(name) || UNMAPPED.test(name)
      ? name
      : undefined;
}

function signOf(character: string, font: string): string {
  const point = character.charCodeAt(0);
  const windows = WINDOWS_1252.indexOf(character);
  // Word and LibreOffice also write these codes moved up into the private use area.
  const code = point >> 8 === 0xf0 ? point & 0xff : windows >= 0 ? 0x80 + windows : point;
  return EVERYDAY[font]?.get(String.fromCharCode(code)) ?? codePoint(font, code)?.string ?? character;
}

/** The text as its font draws it. */
export function decodeSymbols(text: string, { symbolFont, job }: HtmlContext): string {
  const mapped = symbolFont !== undefined && MAPPED.test(symbolFont);
  const decoded = mapped ? text.replace(/\S/g, (character) => signOf(character, symbolFont)) : text;
  if (symbolFont && !mapped && text.trim()) job.note("symbol", text);
  else if (/[\uf020-\uf0ff]/.test(decoded)) job.note("symbol", "");
  return decoded;
}
