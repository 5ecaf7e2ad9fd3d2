/** The report's opening: who sees what, and what the source leaves unsaid. */
import type { ImportOptions, PageReport, Visibility } from "@/lib/publishing/imports";
import { type Grant, listNames } from "@/lib/publishing/permissions";
import { FIXED_SUBJECTS } from "@/lib/server/access/subjects";
import { isStandIn } from "./access";
import type { PlannedPage } from "./plan";

const NOT_LIVE = "Not live, so only those who may edit them";

/** Empty if there are none. */
const counted = ({ length }: unknown[]): string =>
  length === 0 ? "" : `${length.toLocaleString("en")} ${length === 1 ? "page" : "pages"}`;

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
    const list = paths.get(who) ?? [];
    list.push(path);
    paths.set(who, list);
  }
  const order = (who: string): string => `${who === NOT_LIVE ? 1 : 0}${who}`;
  return [...paths]
    .sort(([a], [b]) => order(a).localeCompare(order(b), "en"))
    .map(([who, list]) => ({ who, count: list.length, examples: list.slice(0, 5) }));
}

export function visibilityOf(pages: PageReport[], plan: PlannedPage[], options: ImportOptions): Visibility {
  const own = plan.filter((planned) => !isStandIn(planned) && !planned.page.exported);
  const untold = counted(own.filter(({ grants, page }) => !grants && !page.access));
  const inheriting = counted(own.filter(({ grants, page }) => !grants && page.access === "inherited"));
  const stateless = counted(own.filter(({ page }) => !page.tellsState));
  const closed = counted(own.filter(({ grants }) => grants?.length === 0));
  const drafts = counted(plan.filter(({ page }) => options.publishDrafts && page.draft));
  const remarked = counted(pages.filter(({ remarks }) => remarks.some(({ kind }) => kind === "access")));
  const warnings = [
    untold && `The source does not tell who may see ${untold}. They get the permissions of their place in this site.`,
    inheriting &&
      `The source does not tell the permissions of the library that ${inheriting} inherited from. They get those of their place in this site.`,
    stateless && `The source does not tell the publishing state of ${stateless}. Publishing takes them as published.`,
    closed &&
      `The source restricts ${closed} without saying to whom. Only admins see those, until you set their permissions.`,
    drafts && `Drafts are published too, as you asked: ${drafts}.`,
    remarked && `Check the remarks on the audience of ${remarked}.`,
  ].filter(Boolean);
  return { audiences: audiencesOf(pages), warnings };
}
