/** The colours that follow from a site's accent. Each keeps WCAG AA, whatever was chosen. */

export const DEFAULT_ACCENT = "#0a6670";

const AA = 4.5;
const STEPS = 100;

/** `hardest` is the background in tokens.css on which a link has the least contrast. */
const SCHEMES = {
  light: { page: "#ffffff", hardest: "#d8e6f0", away: "#000000", tint: 0.11, onAccent: "#ffffff" },
  dark: { page: "#0c161d", hardest: "#454545", away: "#ffffff", tint: 0.16, onAccent: "#0c161d" },
};

export type Scheme = keyof typeof SCHEMES;

export function isColor(text: string): boolean {
  return /^#[\da-f]{6}$/i.test(text);
}

function channels(color: string): number[] {
  return [1, 3, 5].map((at) => Number.parseInt(color.slice(at, at + 2), 16));
}

function mix(from: string, to: string, share: number): string {
  const target = channels(to);
  const mixed = channels(from).map((value, index) => Math.round(value + ((target[index] ?? 0) - value) * share));
  return `#${mixed.map((value) => value.toString(16).padStart(2, "0")).join("")}`;
}

function luminance(color: string): number {
  const [red = 0, green = 0, blue = 0] = channels(color)
    .map((value) => value / 255)
    .map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

export function contrast(a: string, b: string): number {
  const both = [luminance(a) + 0.05, luminance(b) + 0.05];
  return Math.max(...both) / Math.min(...both);
}

/** The chosen colour, darkened or lightened no more than it must be, as values for the design tokens. */
export function accentTokens(chosen: string, scheme: Scheme): Record<string, string> {
  const { page, hardest, away, tint, onAccent } = SCHEMES[scheme];
  const passes = (color: string): boolean =>
    [page, hardest, mix(page, color, tint)].every((behind) => contrast(color, behind) >= AA);
  let accent = chosen.toLowerCase();
  for (let step = 1; step <= STEPS && !passes(accent); step++) accent = mix(chosen, away, step / STEPS);
  return {
    "--color-accent": accent,
    "--color-accent-hover": mix(accent, away, 0.25),
    "--color-accent-soft": mix(page, accent, tint),
    "--color-on-accent": onAccent,
    "--color-focus": accent,
  };
}

let last = { accent: "", css: "" };

/** The doubled selector wins over tokens.css wherever that is loaded. Every page needs this, so it is remembered. */
export function accentCss(accent: string): string {
  const rule = (scheme: Scheme): string =>
    `:root:root{${Object.entries(accentTokens(accent, scheme))
      .map((token) => token.join(":"))
      .join(";")}}`;
  if (last.accent !== accent)
    last = { accent, css: `${rule("light")}@media screen and (prefers-color-scheme:dark){${rule("dark")}}` };
  return last.css;
}
