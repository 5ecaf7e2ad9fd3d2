/** The one way in for HTML, whether pasted, imported or sent by a script. Runs in the browser and on the server. */

import { doc, p } from "../build";
import type { RichDoc } from "../fields";
import { cleanText } from "../format";
import type { ConversionJob } from "./context";
import { readStylesheet, styleOf } from "./css";
import { blocksOf } from "./flow";
import { shapesOf } from "./pictures";
import { BLOCKS } from "./tags";
import { Targets } from "./targets";
import { parseTree } from "./tree";
import type { Converted, HtmlOptions } from "./types";
import { headingRank, walk } from "./walk";

export { type RtfGraphic, type RtfPicture, rtfGraphics } from "./rtf";
export type { Converted, FoundPicture, HtmlOptions, Loss, Note, ResolvedLink } from "./types";

const normalized = (text: string): string => cleanText(text).replace(/\r\n?/g, "\n");

/** Any HTML as a valid document. Only its size is left for the caller to check. */
export function htmlToDoc(html: string, options: HtmlOptions = {}): Converted {
  const { root, elements, flattened } = parseTree(normalized(html));
  const sheet = readStylesheet(elements);
  const ranks = new Set<number | undefined>();
  let fromExcel = false;
  for (const element of elements) {
    if (BLOCKS.has(element.tag)) ranks.add(headingRank(element, styleOf(element, sheet)));
    fromExcel ||= element.tag === "meta" && element.attrs.content === "Excel.Sheet";
  }
  const usedRanks = [0, 1, 2, 3, 4, 5, 6].filter((rank) => ranks.has(rank));
  const targets = new Targets(elements, options.wholePage === true);
  const job: ConversionJob = {
    targets,
    options,
    sheet,
    losses: [],
    note: (kind, text) => options.note?.({ kind, text: text.replace(/\s+/g, " ").trim().slice(0, 200).toWellFormed() }),
    shapes: new Map(),
    shownShapes: new Set(elements.flatMap(shapesOf)),
    counters: new Map(),
    flattened,
    fromExcel,
    ranks: usedRanks,
    walk,
  };
  const content = blocksOf(root.children, { job, emphasis: {}, spaces: "collapse" }, 1);
  targets.finish({ type: "doc", content });
  if (job.flattened) job.losses.push({ kind: "nesting" });
  return { doc: content.length > 0 ? { type: "doc", content } : doc(), losses: job.losses };
}

/** A paragraph for each line that is not blank, with its spaces kept. */
export function textToDoc(text: string): RichDoc {
  const lines = normalized(text)
    .replace(/^\ufeff/, "")
    .split("\n");
  const content = lines.filter((line) => line.trim() !== "").map((line) => p(line));
  return content.length > 0 ? { type: "doc", content } : doc();
}
