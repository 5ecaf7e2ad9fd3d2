import * as z from "zod/mini";
import { can, type Viewer } from "@/lib/publishing/access";
import type { Context } from "../access/context";
import { requireAbility } from "../access/policy";
import { db } from "../db";
import { emit } from "../events/emit";
import { eventType } from "../events/event-type";
import type { Mail, MailState, Prisma } from "../generated/client";
import { type Paged, paged } from "../lists";
import { Refusal } from "../refusal";
import { getSettings, siteOrigin } from "../site/settings";
import { sendsMail } from "./config";
import type { MailContent } from "./content";
import type { Writer } from "./deliver";

export const mailEvents = {
  sendMailAgain: eventType("send-mail-again", "Sent held or failed mail"),
  discardMail: eventType("discard-mail", "Discarded held or failed mail"),
};

export type ListedMail = Pick<Mail, "id" | "type" | "state" | "createdAt" | "tryAt" | "tries" | "problem"> & {
  user: { name: string; email: string };
};

export interface Outbox {
  counts: Partial<Record<MailState, number>>;
  /** Restored notices and announcements that have not joined a mail yet, such as those of a digest. */
  heldOthers: number;
  list: Paged<ListedMail>;
}

/** Waiting and failed mails, and the admin's own test mails. It shows no mail's content. */
export async function readOutbox(viewer: Viewer, pageNumber: number): Promise<Outbox> {
  requireAbility(viewer, "administer");
  const where: Prisma.MailWhereInput = {
    OR: [{ state: { in: ["waiting", "held", "failed"] } }, { type: "test", userId: viewer.id }],
  };
  const groups = await db().mail.groupBy({ by: ["state"], _count: true });
  const select = { id: true, type: true, state: true, createdAt: true, tryAt: true, tries: true, problem: true };
  return {
    counts: Object.fromEntries(groups.map(({ state, _count }) => [state, _count])),
    heldOthers:
      (await db().notice.count({ where: { held: true } })) + (await db().announcement.count({ where: { held: true } })),
    list: await paged(await db().mail.count({ where }), pageNumber, (range) =>
      db().mail.findMany({
        where,
        ...range,
        orderBy: [{ createdAt: "desc" }, { id: "asc" }],
        select: { ...select, user: { select: { name: true, email: true } } },
      }),
    ),
  };
}

export const outboxActionSchema = z.object({
  action: z.enum(["test", "send-held", "discard-held", "send-failed", "discard-failed"]),
});

export async function changeOutbox(
  { user }: Context,
  { action }: z.output<typeof outboxActionSchema>,
): Promise<undefined> {
  requireAbility(user, "administer");
  const sends = !action.startsWith("discard");
  if (sends && !sendsMail(await getSettings())) throw new Refusal("unavailable", "No mail server is set up.");
  if (action === "test") {
    await db().mail.createMany({ data: { userId: user.id, type: "test" } });
    return;
  }
  const state = action.endsWith("held") ? "held" : "failed";
  const now = new Date();
  await db().$transaction(async (tx) => {
    if (state === "held") {
      await tx.notice.updateMany({ where: { held: true }, data: { held: false, ...(!sends && { mailAt: null }) } });
      if (sends) await tx.announcement.updateMany({ data: { held: false } });
      else await tx.announcement.deleteMany({ where: { held: true } });
    }
    const { count } = await tx.mail.updateMany({
      where: { state },
      data: sends
        ? { state: "waiting", createdAt: now, tryAt: now, problem: "" }
        : { state: "dropped", problem: "Discarded by an admin." },
    });
    await emit(tx, user, (sends ? mailEvents.sendMailAgain : mailEvents.discardMail)({ detail: `${count} ${state}` }));
  });
}

export const writeTestMail: Writer = async (_mail, _user, { title }) => ({
  subject: `A test mail from ${title}`,
  items: [
    {
      heading: "Mail works",
      lines: ["If this link opens the site, the links in other mails will too."],
      link: { label: "Open the site", url: `${siteOrigin()}/` },
    },
  ],
  reason: "You asked for this test in Site Administration.",
});

/** What a demo would have sent, newest first: everyone's to an admin, and their own to others. */
export async function shownMails(
  viewer: Viewer,
): Promise<{ id: string; to: string; at: Date; content: MailContent }[]> {
  const mails = await db().mail.findMany({
    where: { state: "sent", ...(!can(viewer, "administer") && { userId: viewer.id }) },
    include: { user: { select: { email: true } } },
    orderBy: { tryAt: "desc" },
    take: 50,
  });
  return mails.flatMap(({ id, user, tryAt, shown }) =>
    typeof shown === "string" ? { id, to: user.email, at: tryAt, content: JSON.parse(shown) as MailContent } : [],
  );
}
