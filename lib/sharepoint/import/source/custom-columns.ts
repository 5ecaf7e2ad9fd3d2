/** Columns that a site added to its pages, and the fields that an admin sends them to. */
import { canonicalTags } from "@/lib/content/tags";
import { COLUMN_TARGETS, type ColumnReport, type ColumnTarget } from "@/lib/publishing/imports";
import { oneLine, plainName, tagsIn, textOfHtml, withoutLookups } from "./properties";
import { quoted, type SourcePage } from "./record";

const isHtml = (value: string): boolean => /^\s*<(?:p|div|span|h\d|ul|ol|table|a|img|strong|b)[\s>]/i.test(value);

export class CustomColumns {
  private readonly chosen: Map<string, ColumnTarget>;
  private readonly met = new Map<string, ColumnReport>();

  constructor(private readonly choices: Record<string, ColumnTarget> = {}) {
    this.chosen = new Map(Object.entries(choices).map(([name, target]) => [plainName(name), target]));
  }

  /** Moves the page's `columns` into its fields. Custom layouts spread their text over such columns, so HTML is kept. */
  apply(page: SourcePage): void {
    for (const [name, value] of page.columns ?? []) {
      const target = this.chosen.get(plainName(name)) ?? (isHtml(value) ? "content" : "none");
      const text = (): string => (isHtml(value) ? textOfHtml(value) : oneLine(withoutLookups(value)));
      const report = this.met.get(plainName(name)) ?? { name, target, pages: 0, example: quoted(text()) };
      this.met.set(plainName(name), {
        ...report,
        target: target === "none" ? report.target : target,
        pages: report.pages + 1,
      });
      if (target === "content") {
        page.bodies.push(withoutLookups(value));
        page.remarks.push({ kind: "field", message: `The column ${quoted(name)} was added to the end of the page.` });
      } else if (target === "tags") page.tags = canonicalTags([...(page.tags ?? []), ...tagsIn(value)]);
      else if (target !== "none") page[target] = target === "picture" ? value.trim() : text();
    }
    page.columns = undefined;
  }

  /** Those that readers will see come first. */
  report(): ColumnReport[] {
    return [...this.met.values()].sort((a, b) => Number(a.target === "none") - Number(b.target === "none"));
  }

  /** Reports column names that matched nothing, so that a typing mistake is noticed. */
  notes(): string[] {
    return Object.entries(this.choices)
      .filter(([name]) => !this.met.has(plainName(name)))
      .map(
        ([name, target]) =>
          `No page has a custom column ${quoted(name)}, so “${COLUMN_TARGETS[target]}” had no effect.`,
      );
  }
}
