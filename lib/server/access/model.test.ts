import * as fc from "fast-check";
import { expect, test } from "vitest";
import { blankFields } from "@/lib/content/fields";
import { LEVELS, type Level, type Viewer } from "@/lib/publishing/access";
import { ROLES, type Role } from "@/lib/publishing/people";
import { db } from "../db";
import { addGroup, addMember, removeMember } from "../groups/manage-groups";
import { insertPage } from "../pages/store/insert-page";
import { configure, run, setUpAuthors, users } from "../testing/authors";
import { current, grant } from "../testing/sections";
import { pageFilter, pageWhere } from "./filters";
import { audienceOf, levelOn, usersWith } from "./policy";

setUpAuthors();

const PAGES = 7;
const GROUPS = ["A", "B"];
const NAMES = ["reader", "author", "colleague", "approver", "admin"] as const;
type Name = (typeof NAMES)[number];
const SUBJECTS = ["everyone", "signed-in", "role:author", "role:approver", "group:A", "group:B"].concat(
  ["reader", "author"].map((name) => `user:${name}@example.com`),
);

interface ModelPage {
  id: string;
  path: string;
  parent: ModelPage | null;
  isLive: boolean;
  grants: Record<string, Level> | null;
}

/** The design's sentences, with no stored section, cache or SQL. Levels are indexes into `LEVELS`, and -1 is none. */
function modelLevel(page: ModelPage | null, name: Name | null, memberships: Set<string>): number {
  const rank = name ? ROLES.indexOf(users[name].role) : 0;
  if (page === null || name === "admin") return rank;
  const above = modelLevel(page.parent, name, memberships);
  if (above < 0 || page.grants === null) return above;
  const reaches = (to: string): boolean => {
    const [kind, value] = to.split(":");
    if (kind === "everyone" || name === null) return kind === "everyone";
    if (kind === "role") return rank >= ROLES.indexOf(value as Role);
    if (kind === "group") return memberships.has(`${value} ${name}`);
    return kind === "signed-in" || value === `${name}@example.com`;
  };
  const levels = Object.entries(page.grants).map(([to, level]) => (reaches(to) ? LEVELS.indexOf(level) : -1));
  return Math.min(Math.max(-1, ...levels), name ? 3 : 0);
}

const page = fc.nat(PAGES - 1);
const step = fc.oneof(
  {
    weight: 2,
    arbitrary: fc.record({
      page,
      grants: fc.option(fc.dictionary(fc.constantFrom(...SUBJECTS), fc.constantFrom(...LEVELS), { maxKeys: 4 })),
    }),
  },
  { weight: 1, arbitrary: fc.record({ page, under: fc.option(page) }) },
  { weight: 1, arbitrary: fc.record({ group: fc.nat(1), member: fc.constantFrom(...NAMES) }) },
);
const scenario = fc.record({
  parents: fc.array(fc.nat(), { minLength: PAGES, maxLength: PAGES }),
  steps: fc.array(step, { minLength: 12, maxLength: 12 }),
  anyoneMayRead: fc.boolean(),
});

const isAtOrUnder = (page: ModelPage | null, top: ModelPage): boolean =>
  page !== null && (page === top || isAtOrUnder(page.parent, top));
const sorted = (rows: { id: string }[]) => rows.map(({ id }) => id).sort();
const filtered = async (viewer: Viewer | null, level: Level) =>
  sorted(await db().$queryRaw`SELECT id FROM "Page" p WHERE ${pageFilter(viewer, level)}`);

async function compare(pages: ModelPage[], memberships: Set<string>, anyoneMayRead: boolean) {
  const seen = (name: Name | null, level: Level) =>
    pages.filter((page) => modelLevel(page, name, memberships) >= Math.max(LEVELS.indexOf(level), page.isLive ? 0 : 1));
  expect(await filtered(null, "read")).toEqual(anyoneMayRead ? sorted(seen(null, "read")) : []);
  for (const name of NAMES) {
    const viewer = await current(name);
    for (const level of LEVELS) {
      expect(await filtered(viewer, level), `${name} ${level}`).toEqual(sorted(seen(name, level)));
      const rows = await db().page.findMany({ where: pageWhere(viewer, level), select: { id: true, sectionId: true } });
      expect(sorted(rows)).toEqual(sorted(seen(name, level)));
      for (const row of rows) {
        const modelled = pages.find(({ id }) => id === row.id) ?? null;
        expect(levelOn(viewer, row)).toBe(LEVELS[modelLevel(modelled, name, memberships)]);
      }
    }
    const audience = audienceOf(viewer, { anyoneMayRead });
    const live = seen(name, "read").filter(({ isLive }) => isLive);
    if (audience) expect(await filtered(audience.reader, "read")).toEqual(sorted(live));
  }
  for (const page of pages) {
    for (const level of LEVELS) {
      const where = usersWith(level, {
        id: page.id,
        publishedVersionId: page.isLive ? "live" : null,
        scratchKey: null,
      });
      const expected = NAMES.filter((name) => seen(name, level).includes(page)).map((name) => users[name]);
      expect(sorted(await db().user.findMany({ where }))).toEqual(sorted(expected));
    }
  }
}

test("every form of the policy agrees with a plain model, on random trees, grants, groups and moves", async () => {
  const admin = { user: users.admin };
  const groupIds: string[] = [];
  for (const name of GROUPS) groupIds.push((await addGroup(admin, { name })).group.id);

  const property = fc.property(scenario, async ({ parents, steps, anyoneMayRead }) => {
    await db().page.deleteMany();
    await db().groupMember.deleteMany();
    await configure({ anyoneMayRead });
    const pages: ModelPage[] = [];
    for (const [index, choice] of parents.entries()) {
      const parent = pages[choice % (index + 1)] ?? null;
      const path = parent ? `${parent.path}/p${index}` : `p${index}`;
      const isLive = index < PAGES - 2;
      const content = { fields: blankFields("Page"), authorId: users.admin.id };
      const { page } = await insertPage(db(), {
        path,
        parentId: parent?.id,
        state: isLive ? "live" : "new",
        ...content,
      });
      pages.push({ id: page.id, path, parent, isLive, grants: null });
    }
    const memberships = new Set<string>();
    for (const step of steps) {
      if ("member" in step) {
        const key = `${GROUPS[step.group]} ${step.member}`;
        const change = memberships.delete(key) ? removeMember : memberships.add(key) && addMember;
        await change(admin, groupIds[step.group] as string, users[step.member].email);
        continue;
      }
      const page = pages[step.page] as ModelPage;
      if ("grants" in step) {
        await grant(page.id, step.grants);
        page.grants = step.grants;
        continue;
      }
      const parent = pages[step.under ?? -1] ?? null;
      if (isAtOrUnder(parent, page) || parent?.isLive === false) continue;
      await run(users.admin, page.id, { command: "move", parentId: parent?.id ?? null });
      page.parent = parent;
    }
    await compare(pages, memberships, anyoneMayRead);
  });
  await fc.assert(property, { seed: 13, numRuns: process.env.SHORT_TESTS ? 6 : 20, endOnFailure: true });
}, 120_000);
