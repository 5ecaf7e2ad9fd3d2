/** The report's opening: who sees what, and what the source leaves unsaid. */
import type { ImportOptions, PageReport, Visibility } from "@/lib/publishing/imports";
import { type Grant, listNames } from "@/lib/publishing/permissions";
import { FIXED_SUBJECTS } from "@/lib/server/access/subjects";
import { isStandIn } from "./access";
import type { PlannedPage } from "./plan";

const NOT_LIVE = "Not live, so only those who may edit them";

const pagesCounted = (count: number): string => `${count.toLocaleString("en")} ${count === 1 ? "page" : "pages"}`;

/** `grants` are those of the page's nearest section, or null outside any. */
export function describeReaders(grants: Grant[] | null, anyoneMayRead: boolean): string {
  const subjects = grants?.map(({ to }) => to) ?? ["everyone"];
  if (subjects.includes("everyone") && anyoneMayRead) return "Everyone, even without signing in";
  if (subjects.includes("everyone") || subjects.includes("signed-in")) return "Everyone who signs in";
  const names = subjects.map((to) => FIXED_SUBJECTS.get(to) ?? to.replace(/^\w+:/, "")).sort();
  return `Only ${listNames([...names, "admins"])}`;
}

function audiencesOf(pages: PageReport[]): Visibility["audiences"] {
  const paths = new Map<string, string[]>();
  for (const { path, isLive, startsAt, readers = "" } of pages) {
    if (path === undefined) continue;
    const who = isLive ? readers : startsAt ? `${readers}, from their start date` : NOT_LIVE;
    paths.getOrInsert(who, []).push(path);
  }
  const order = (who: string): string => `${who === NOT_LIVE ? 1 : 0}${who}`;
  return [...paths]
    .sort(([a], [b]) => order(a).localeCompare(order(b), "en"))
    .map(([who, list]) => ({ who, count: list.length, examples: list.slice(0, 5) }));
}

export function visibilityOf(pages: PageReport[], plan: PlannedPage[], options: ImportOptions): Visibility {
  const own = plan.filter((planned) => !isStandIn(planned) && !planned.page.exported);
  const warnings: string[] = [];
  const warn = (count: number, sentence: (pages: string) => string): void => {
    if (count > 0) warnings.push(sentence(pagesCounted(count)));
  };
  warn(
    own.filter(({ grants, page }) => !grants && !page.access).length,
    (count) => `The source does not tell who may see ${count}. They get the permissions of their place in this site.`,
  );
  warn(
    own.filter(({ grants, page }) => !grants && page.access === "inherited").length,
    (count) =>
      `The source does not tell the permissions of the library that ${count} inherited from. They get those of their place in this site.`,
  );
  warn(
    own.filter(({ page }) => !page.tellsState).length,
    (count) => `The source does not tell the publishing state of ${count}. Publishing takes them as published.`,
  );
  warn(
    own.filter(({ grants }) => grants?.length === 0).length,
    (count) =>
      `The source restricts ${count} without saying to whom. Only admins see those, until you set their permissions.`,
  );
  warn(
    options.publishDrafts ? plan.filter(({ page }) => page.draft).length : 0,
    (count) => `Drafts are published too, as you asked: ${count}.`,
  );
  warn(
    pages.filter(({ remarks }) => remarks.some(({ kind }) => kind === "access")).length,
    (count) => `Check the remarks on the audience of ${count}.`,
  );
  return { audiences: audiencesOf(pages), warnings };
}
