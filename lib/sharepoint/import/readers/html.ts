import { parseTree, sourceText } from "@/lib/content/html/tree";
import { readExported } from "../source/exported-page";
import { blankPage, oneLine, tagsIn } from "../source/properties";
import type { Reader } from "../source/record";
import { savedContent } from "../source/saved-page";

/** A plain web page, or one that `holdfast export` wrote. */
export const readHtml: Reader = (text, file) => {
  const exported = readExported(text);
  if (exported) {
    const { facts, body } = exported;
    const page = { ...blankPage(file, file), title: facts.fields.title, kind: facts.kind };
    const draft = facts.state === "draft" ? "It is a draft in its source." : undefined;
    const { schedule } = facts;
    const state = schedule
      ? { start: schedule.startAt, end: schedule.endAt ?? undefined }
      : { draft, end: facts.endAt };
    return { pages: [{ ...page, ...state, itemId: facts.number, bodies: [body], exported: facts }] };
  }
  const tree = parseTree(text);
  const { elements } = tree;
  const body = savedContent(tree) ?? text;
  const textOf = (tag: string): string => oneLine(sourceText(elements.find((it) => it.tag === tag) ?? ""));
  const meta = (name: RegExp): string => {
    const found = elements.find(({ tag, attrs }) => tag === "meta" && name.test(attrs.name ?? attrs.property ?? ""));
    return oneLine(found?.attrs.content ?? "");
  };
  const first = elements.find(
    ({ tag }) => !/^(?:html|head|body|meta|link|title|style|script|main|article|header)$/.test(tag),
  );
  const title = textOf("title") || (first?.tag === "h1" ? textOf("h1") : "");
  // The page shows its title itself.
  const repeatsTitle =
    title !== "" && textOf("h1") === title && !elements.find(({ tag }) => tag === "h1")?.holdsPicture;
  const withoutTitle = (h1: string): string => (oneLine(sourceText(parseTree(h1).root)) === title ? "" : h1);
  const page = {
    ...blankPage(file, file),
    title,
    byline: meta(/^author$/i),
    date: meta(/^(?:date|dc\.date|article:published_time)$/i),
    summary: meta(/^description$/i),
    tags: tagsIn(meta(/^keywords$/i)),
    bodies: [repeatsTitle ? body.replace(/<h1[\s>][\s\S]*?<\/h1\s*>/i, withoutTitle) : body],
  };
  return { pages: [page] };
};
