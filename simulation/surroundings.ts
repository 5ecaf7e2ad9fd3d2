/** What goes on around the editors: an admin moves their page and changes who may use it, and the site sends mail. */
import { db } from "@/lib/server/db";
import type { MailContent } from "@/lib/server/mail/content";
import { setAlert } from "@/lib/server/notices/alerts";
import { announce } from "@/lib/server/notices/announce";
import { sendMail } from "@/lib/server/notices/feature";
import { gather, QUIET_MS } from "@/lib/server/notices/gather";
import { publishedPage, row, run, users } from "@/lib/server/testing/authors";
import { grant } from "@/lib/server/testing/sections";
import { tokenList } from "./author";
import type { Exchange } from "./network";
import type { Random } from "./random";

const LEVELS = { author: "edit", colleague: "edit", reader: "read", approver: "read" } as const;
type Name = keyof typeof LEVELS;
const NAMES = Object.keys(LEVELS) as Name[];

const allBut = (excluded: Name) =>
  Object.fromEntries(
    NAMES.filter((name) => name !== excluded).map((name) => [`user:${name}@example.com`, LEVELS[name]]),
  );

/** The approver and the reader follow two sections. The closed one shuts the reader out; nothing shuts the approver out. */
export async function createSections() {
  const sections = {
    open: await publishedPage("Open.", { title: "Open" }),
    closed: await publishedPage("Closed.", { title: "Closed" }),
  };
  await announce();
  for (const id of Object.values(sections)) {
    for (const user of [users.approver, users.reader]) await setAlert({ user }, { frequency: "immediate" }, id);
  }
  await grant(sections.closed, allBut("reader"));
  return sections;
}

export type Sections = Awaited<ReturnType<typeof createSections>>;

export class Surroundings {
  readonly broken: string[] = [];
  readonly totals = { pageMoves: 0, permissionChanges: 0, savesWithoutAccess: 0, mails: 0 };
  private section: keyof Sections = "open";
  /** Whom the page's own permissions leave out. Null while it inherits. */
  private excluded: Name | null = null;
  private readonly answered = new Set<string>();
  private readonly mailed: string[] = [];
  private readonly quoted = new Set<string>();

  constructor(
    private readonly pageId: string,
    private readonly sections: Sections,
    private readonly random: Random,
  ) {}

  act(): Promise<unknown> {
    const roll = this.random.next();
    // An editor who is shut out writes little, so that does not last.
    if (roll < (this.excluded === "author" ? 0.7 : 0.3)) return this.changePermissions();
    if (this.random.chance(0.4)) return this.move();
    // Apart, so that permissions can change between a notice and its mail.
    return this.random.chance(0.5) ? announce() : this.mail();
  }

  /** Judges an answer by who may edit at this moment. A repeated save only gets its old answer again. */
  readonly watch = ({ name, route, request, reply }: Exchange): void => {
    const mayEdit = this.mayUse(name);
    if (route === "save" || route === "kept-copies") {
      const { editorId, sequence } = JSON.parse(request);
      if (route !== "save" || reply.sequence !== sequence || this.answered.has(`${editorId} ${sequence}`)) return;
      this.answered.add(`${editorId} ${sequence}`);
      if (!mayEdit) this.totals.savesWithoutAccess++;
      if (mayEdit === (reply.outcome === "deleted")) {
        this.broken.push(`a save ${mayEdit ? "with" : "without"} permission was answered ${reply.outcome}`);
      }
    } else if (!mayEdit && route !== "digest" && reply.outcome === "ok") {
      this.broken.push(`${route} was allowed without permission`);
    }
  };

  /** Sends what is left, and compares the mails with the page's history. */
  async finish(): Promise<void> {
    await announce();
    await this.mail();
    const published = await db().pageVersion.findMany({ where: { pageId: this.pageId, minor: 0 } });
    const told = await db().notice.findMany({
      where: { userId: users.approver.id, pageId: this.pageId },
      include: { mail: true },
    });
    const times = told.reduce((sum, { count, mail }) => sum + (mail?.state === "sent" ? count : 0), 0);
    if (times !== published.length) this.broken.push(`${published.length} publications were mailed as ${times}`);
    const onceLive = new Set(tokenList(published.map(({ fields }) => fields)));
    for (const token of this.quoted) if (!onceLive.has(token)) this.broken.push(`${token} was mailed, but never live`);
  }

  private mayUse(name: string): boolean {
    return name !== this.excluded && !(name === "reader" && this.section === "closed");
  }

  private async changePermissions(): Promise<void> {
    this.excluded = this.excluded ? null : this.random.pick(["author", "colleague", "reader"] as const);
    await grant(this.pageId, this.excluded && allBut(this.excluded));
    this.totals.permissionChanges++;
  }

  private async move(): Promise<void> {
    const before = await row(this.pageId);
    this.section = this.section === "open" ? "closed" : "open";
    const slug = `moved-${++this.totals.pageMoves}`;
    await run(users.admin, this.pageId, { command: "move", parentId: this.sections[this.section], slug });
    const after = await row(this.pageId);
    const redirect = await db().redirect.findUnique({ where: { path: before.path ?? "" } });
    if (after.path !== `${this.section}/${slug}` || redirect?.pageId !== this.pageId) {
      this.broken.push(`a move left the page at ${after.path}, or no redirect at ${before.path}`);
    }
    for (const column of ["version", "fieldsHash", "checkedOutById", "checkOutEpoch", "publishedVersionId"] as const) {
      if (before[column] !== after[column]) this.broken.push(`a move changed ${column}`);
    }
  }

  private async mail(): Promise<void> {
    const later = new Date(Date.now() + 2 * QUIET_MS);
    await gather(later);
    await sendMail(later);
    const where = { state: "sent" as const, id: { notIn: this.mailed } };
    for (const { id, shown, user } of await db().mail.findMany({ where, include: { user: true } })) {
      this.mailed.push(id);
      this.totals.mails++;
      if (!this.mayUse(user.name)) this.broken.push(`the ${user.name} was mailed without permission`);
      const { items } = JSON.parse(shown as string) as MailContent;
      for (const token of tokenList(items.map(({ lines }) => lines))) this.quoted.add(token);
    }
  }
}
