import type { HighlightColor, TextColor } from "../format";

const NAMED = new Map(
  `red:f00 darkred:800 maroon:800 crimson:d13 firebrick:b22 brown:a22 tomato:f64 orangered:f40 orange:fa0
  darkorange:f80 gold:fd0 yellow:ff0 lightyellow:ffd olive:880 lime:0f0 green:080 darkgreen:060 lightgreen:9e9
  forestgreen:282 limegreen:3c3 seagreen:385 teal:088 aqua:0ff cyan:0ff turquoise:4dc lightblue:ade skyblue:8ce
  dodgerblue:29f royalblue:46e steelblue:48b blue:00f darkblue:008 navy:008 indigo:408 purple:808 violet:e8e
  fuchsia:f0f magenta:f0f pink:fbc hotpink:f6b deeppink:f19`
    .split(/\s+/)
    .map((entry) => entry.split(":") as [string, string]),
);

/** Each name, with the hue at which the next takes over. */
const TEXT_HUES: [TextColor, number][] = [
  ["red", 16],
  ["orange", 68],
  ["green", 175],
  ["blue", 255],
  ["purple", 330],
  ["red", 361],
];
const HIGHLIGHT_HUES: [HighlightColor, number][] = [
  ["pink", 16],
  ["orange", 42],
  ["yellow", 72],
  ["green", 170],
  ["blue", 255],
  ["pink", 361],
];

function channels(value: string): number[] {
  const hex = /#([\da-f]{3,8})\b/.exec(value)?.[1] ?? NAMED.get(value.split(" ")[0] as string);
  if (hex) {
    const pairs = (hex.length < 6 ? hex.replace(/./g, "$&$&") : hex).match(/../g) ?? [];
    return pairs.map((pair, index) => Number.parseInt(pair, 16) / (index === 3 ? 255 : 1));
  }
  return (/rgba?\(([^)]*)\)/.exec(value)?.[1]?.match(/[\d.]+/g) ?? []).map(Number);
}

function nearest<Name>(
  value: string,
  hues: [Name, number][],
  minChroma: number,
  minBrightness: number,
): Name | undefined {
  const [red = 0, green = 0, blue = 0, alpha = 1] = channels(value.toLowerCase());
  const max = Math.max(red, green, blue);
  const chroma = max - Math.min(red, green, blue);
  if (chroma * alpha < minChroma || max < minBrightness) return undefined;
  const sector =
    max === red ? (green - blue) / chroma : max === green ? (blue - red) / chroma + 2 : (red - green) / chroma + 4;
  const hue = (sector * 60 + 360) % 360;
  return hues.find(([, end]) => hue < end)?.[0];
}

/** Black, white and greys are the source's theme and not the author's choice, so they give nothing. */
export const nearestTextColor = (value: string): TextColor | undefined => nearest(value, TEXT_HUES, 56, 96);
export const nearestHighlight = (value: string): HighlightColor | undefined => nearest(value, HIGHLIGHT_HUES, 28, 120);

/** `ms-rteForeColor-N` and `ms-rteBackColor-N`, from 1. */
export const SHAREPOINT_COLORS = "darkred red orange yellow lightgreen green lightblue blue darkblue purple".split(" ");
