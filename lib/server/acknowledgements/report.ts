import * as z from "zod/mini";
import type { Viewer } from "@/lib/publishing/access";
import { idSchema } from "@/lib/publishing/requests";
import { readersOnceLive } from "../access/policy";
import { nameSubjects, usersReachedBy } from "../access/subjects";
import { BYTE_ORDER_MARK, csvRow } from "../csv";
import { db } from "../db";
import type { AcknowledgementRequest } from "../generated/client";
import { optionalFilter, pageNumberFilter } from "../lists";
import { getSettings } from "../site/settings";
import { isoWriter } from "../site/site-time";
import { managedPage } from "./requests";

export const reportQuerySchema = z.object({
  page: z.catch(idSchema, ""),
  request: optionalFilter(z.pipe(z.coerce.number(), z.int())),
  show: optionalFilter(z.enum(["acknowledged", "waiting"])),
  part: pageNumberFilter,
});

export interface ReportRow {
  id: string;
  name: string;
  email: string;
  status: "Acknowledged" | "Not acknowledged" | "Cannot read the page";
  /** The version that they acknowledged. */
  major: number | null;
  at: Date | null;
}

export interface RequestReport {
  page: { id: string; path: string; title: string };
  /** The newest first. */
  requests: AcknowledgementRequest[];
  /** The one that the rows are about. */
  request: AcknowledgementRequest | null;
  asked: string[];
  rows: ReportRow[];
}

/** An open request lists those who are asked now, and an ended one those who were told. Both list all who acknowledged. */
async function rowsOf({ id: requestId, pageId, subjects, endedAt }: AcknowledgementRequest): Promise<ReportRow[]> {
  const asked = endedAt ? { acknowledgements: { some: { requestId } } } : usersReachedBy(subjects);
  const readers = readersOnceLive(pageId);
  const [people, barred, answers] = await Promise.all([
    db().user.findMany({
      where: { OR: [asked, { acknowledgements: { some: { requestId, at: { not: null } } } }] },
      select: { id: true, name: true, email: true },
      orderBy: { email: "asc" },
    }),
    endedAt ? [] : db().user.findMany({ where: { AND: [asked, { NOT: readers }] }, select: { id: true } }),
    db().acknowledgement.findMany({
      where: { requestId, at: { not: null } },
      select: { userId: true, at: true, version: { select: { major: true } } },
    }),
  ]);
  const barredIds = new Set(barred.map(({ id }) => id));
  const answerOf = new Map(answers.map((answer) => [answer.userId, answer]));
  // The database may sort by code point, which puts Élodie after Zoe.
  const { compare } = new Intl.Collator("en");
  people.sort((a, b) => compare(a.name, b.name));
  return people.map((person) => {
    const { at = null, version } = answerOf.get(person.id) ?? {};
    const status = at ? "Acknowledged" : barredIds.has(person.id) ? "Cannot read the page" : "Not acknowledged";
    return { ...person, status, at, major: version?.major ?? null };
  });
}

/** Who has and has not acknowledged a page, for one request: by default the newest. */
export async function requestReport(viewer: Viewer, pageId: string, requestId?: number): Promise<RequestReport> {
  const page = await managedPage(viewer, pageId);
  const requests = await db().acknowledgementRequest.findMany({ where: { pageId }, orderBy: { id: "desc" } });
  const request = requests.find(({ id }) => id === requestId) ?? requests[0] ?? null;
  const asked = [...(await nameSubjects(db(), request?.subjects ?? [])).values()].map(({ name }) => name);
  return { page, requests, request, asked, rows: request ? await rowsOf(request) : [] };
}

const HEADINGS = ["Page", "Asked for", "Name", "Email", "Status", "Version acknowledged", "Acknowledged at"];

export async function reportCsv({ page, request, rows }: RequestReport): Promise<string> {
  const iso = isoWriter((await getSettings()).timeZone);
  // A spreadsheet would turn a bare 2.0 into 2.
  const label = (major?: number | null): string => (major ? `v${major}.0` : "");
  const lines = rows.map(({ name, email, status, major, at }) =>
    csvRow([`/${page.path}`, label(request?.major), name, email, status, label(major), at ? iso(at) : ""]),
  );
  return BYTE_ORDER_MARK + csvRow(HEADINGS) + lines.join("");
}
