import { type Ability, can, type Level, type Viewer } from "@/lib/publishing/access";
import type { Context } from "../access/context";
import { db } from "../db";
import type { NoticeKind } from "../events/notice-kind";
import { endAlerts } from "./alerts";
import { declaredKinds } from "./kinds";

const ABILITY_FOR: Record<Level, Ability> = {
  read: "useAccount",
  edit: "editPages",
  approve: "reviewPages",
  manage: "reviewPages",
};

export interface KindChoice {
  name: string;
  label: string;
  mailed: boolean;
}

function kindsFor(viewer: Viewer): NoticeKind[] {
  return declaredKinds().filter(({ level }) => can(viewer, ABILITY_FOR[level]));
}

/** The kinds of notice that the viewer can get, and whether each is mailed too. */
export async function readChoices(viewer: Viewer): Promise<KindChoice[]> {
  const muted = await db().mutedKind.findMany({ where: { userId: viewer.id } });
  return kindsFor(viewer).map(({ name, label }) => ({ name, label, mailed: !muted.some(({ kind }) => kind === name) }));
}

export async function saveChoices({ user }: Context, mailed: string[]): Promise<void> {
  const offered = kindsFor(user).map(({ name }) => name);
  const data = offered.filter((kind) => !mailed.includes(kind)).map((kind) => ({ userId: user.id, kind }));
  await db().$transaction(async (tx) => {
    await tx.mutedKind.deleteMany({ where: { userId: user.id, kind: { in: offered } } });
    await tx.mutedKind.createMany({ data, skipDuplicates: true });
  });
}

export interface Subscription {
  userId: string;
  alertPageIds: string[];
  kinds: string[];
  /** False once the user has unsubscribed from everything in this mail. */
  isActive: boolean;
}

/** What a mail's unsubscribe link ends. Null for a link that is unknown, or whose mail has been swept. */
export async function subscriptionOf(token: unknown): Promise<Subscription | null> {
  const mail =
    typeof token === "string" && /^[\w-]{43}$/.test(token) && (await db().mail.findUnique({ where: { token } }));
  if (!mail) return null;
  const { userId, alertPageIds, kinds } = mail;
  const alerts = await db().alert.count({ where: { userId, pageId: { in: alertPageIds } } });
  const muted = await db().mutedKind.count({ where: { userId, kind: { in: kinds } } });
  return { userId, alertPageIds, kinds, isActive: alerts > 0 || muted < kinds.length };
}

/** The token replaces a sign-in here, and allows nothing else. */
export async function unsubscribe({ userId, alertPageIds, kinds }: Subscription): Promise<void> {
  await db().$transaction(async (tx) => {
    await endAlerts(tx, userId, alertPageIds);
    await tx.mutedKind.createMany({ data: kinds.map((kind) => ({ userId, kind })), skipDuplicates: true });
  });
}
