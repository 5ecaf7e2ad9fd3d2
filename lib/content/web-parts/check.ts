import type { RichNode } from "../fields";
import { cleanText } from "../format";
import { findNodes } from "../references";
import { kindOfPart, settingsOf } from "../web-part-node";
import { findKind } from "./kinds";

export const MAX_WEB_PARTS = 50;

const quoted = (name: unknown): string => `"${cleanText(String(name).slice(0, 60))}"`;

export function webPartsOf(doc: RichNode): RichNode[] {
  return findNodes(doc, ({ type }) => type === "webPart");
}

/** What is wrong with a part, in lower case and without a full stop. Null if nothing is. */
export function partProblem(name: string, settings: unknown): string | null {
  const kind = findKind(name);
  if (!kind) return `there is no kind ${quoted(name)}`;
  const issue = kind.schema.safeParse(settings).error?.issues[0];
  if (!issue) return null;
  if (issue.code === "unrecognized_keys")
    return `there is no setting ${quoted([...issue.path, issue.keys[0]].join("."))}`;
  return `the setting ${quoted(issue.path.join("."))} ${issue.message}`;
}

/** Why a document's web parts cannot be stored, as a sentence. Null if they can. */
export function webPartsError(doc: RichNode): string | null {
  for (const part of webPartsOf(doc)) {
    const problem = partProblem(kindOfPart(part), settingsOf(part));
    if (problem)
      return `The page content has a web part, ${quoted(kindOfPart(part))}, that cannot be stored: ${problem}.`;
  }
  return null;
}
