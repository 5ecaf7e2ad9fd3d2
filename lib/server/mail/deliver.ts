import { db } from "../db";
import type { Mail, Prisma, User } from "../generated/client";
import { log, loggableError } from "../log";
import { daysBefore } from "../site/days";
import { getSettings, type SiteSettings } from "../site/settings";
import { mailConfig, sendsMail } from "./config";
import { type MailContent, subjectOf } from "./content";
import { failureKind, sendBySmtp } from "./smtp";

/** How long a claim lasts if its process dies. A running process renews it. */
export const CLAIM_MS = 60_000;
export const RETRY_MS = 30_000;
const SLOW_RETRY_MS = 10 * 60_000;
const SHORT_OUTAGE_MS = 60 * 60_000;
const GIVE_UP_DAYS = 3;
/** A site without mail keeps new mails this long, in case it was started without its settings by mistake. */
const UNSENT_MS = 10 * 60_000;
const CONCURRENCY = 3;

/** Writes a mail from what its recipient may see now, or says why it is no longer to be sent. */
export type Writer = (mail: Mail, user: User, settings: SiteSettings) => Promise<MailContent | { dropped: string }>;

type Clock = (laterMs?: number) => Date;

async function claim(clock: Clock): Promise<Mail | undefined> {
  // Fewest tries first, so that a mail at which the server hangs up does not hold back the others.
  const [mail] = await db().$queryRaw<Mail[]>`
    UPDATE "Mail" SET "tryAt" = ${clock(CLAIM_MS)}, tries = tries + 1
    WHERE id = (
      SELECT id FROM "Mail" WHERE state = 'waiting' AND "tryAt" <= ${clock()}
      ORDER BY type NOT IN ('password', 'invitation', 'test'), tries, "tryAt" LIMIT 1 FOR UPDATE SKIP LOCKED)
    RETURNING *`;
  return mail;
}

async function afterFailure(mail: Mail, error: unknown, clock: Clock): Promise<Prisma.MailUpdateManyMutationInput> {
  const kind = failureKind(error);
  const problem = (error instanceof Error ? error.message : String(error)).replaceAll("\0", "").slice(0, 500);
  log.warn({ mailId: mail.id, verdict: kind }, "mail not sent");
  if (kind === "server") {
    await db().mail.updateMany({
      where: { state: "waiting", tryAt: { lte: clock() } },
      data: { tryAt: clock(RETRY_MS), problem },
    });
  }
  if (kind === "refused") return { state: "failed", problem };
  if (mail.createdAt < daysBefore(clock(), GIVE_UP_DAYS)) {
    return { state: "failed", problem: `Given up after ${GIVE_UP_DAYS} days: ${problem}` };
  }
  const isShort = kind === "server" || mail.createdAt > clock(-SHORT_OUTAGE_MS);
  return { tryAt: clock(isShort ? RETRY_MS : SLOW_RETRY_MS), problem };
}

async function attempt(mail: Mail, write: Writer, clock: Clock): Promise<Prisma.MailUpdateManyMutationInput> {
  const [user, settings] = [await db().user.findUniqueOrThrow({ where: { id: mail.userId } }), await getSettings()];
  const isUninvited =
    user.imported && mail.type !== "invitation" && (await db().account.count({ where: { userId: user.id } })) === 0;
  if (isUninvited) return { state: "dropped", problem: "The account came with an import, and has never signed in." };
  const content = user.disabled ? { dropped: "The account is disabled." } : await write(mail, user, settings);
  if ("dropped" in content) return { state: "dropped", problem: content.dropped };
  const config = mailConfig();
  if (!config) return { state: "sent", shown: JSON.stringify({ ...content, subject: subjectOf(content) }) };
  return sendBySmtp(config, { id: mail.id, to: user.email, siteTitle: settings.title }, content).then(
    () => ({ state: "sent", problem: "" }),
    (error) => afterFailure(mail, error, clock),
  );
}

async function deliverOne(mail: Mail, write: Writer, clock: Clock): Promise<void> {
  const where = { id: mail.id, state: "waiting", tries: mail.tries } as const;
  const renew = (): unknown =>
    db()
      .mail.updateMany({ where, data: { tryAt: clock(CLAIM_MS) } })
      .catch(() => undefined);
  const renewing = setInterval(renew, CLAIM_MS / 4);
  const outcome = await attempt(mail, write, clock).catch((error) => {
    log.error({ mailId: mail.id, error: loggableError(error) }, "writing a mail failed");
    const isExpired = mail.createdAt < daysBefore(clock(), GIVE_UP_DAYS);
    const state = isExpired ? ("failed" as const) : ("waiting" as const);
    return { state, tryAt: clock(RETRY_MS), problem: "Holdfast could not write it. The log has the cause." };
  });
  clearInterval(renewing);
  await db().mail.updateMany({ where, data: { tryAt: clock(), ...outcome } });
}

/**
 * Sends what is due, starting no mail after `runMs`. It holds no database connection while it waits for the mail
 * server. A mail is repeated only if the server accepted it and this process could not record that.
 */
export async function deliver(write: Writer, now: Date, runMs = Number.POSITIVE_INFINITY): Promise<void> {
  const started = Date.now();
  const clock: Clock = (laterMs = 0) => new Date(now.getTime() + Date.now() - started + laterMs);
  if (!(await db().mail.findFirst({ where: { state: "waiting", tryAt: { lte: now } }, select: { id: true } }))) return;
  if (!sendsMail(await getSettings())) {
    await db().mail.deleteMany({ where: { state: "waiting", tries: 0, createdAt: { lt: clock(-UNSENT_MS) } } });
    return;
  }
  const worker = async (): Promise<void> => {
    while (Date.now() - started < runMs) {
      const mail = await claim(clock);
      if (!mail) return;
      await deliverOne(mail, write, clock);
    }
  };
  const workers = await Promise.allSettled(Array.from({ length: CONCURRENCY }, worker));
  for (const result of workers) if (result.status === "rejected") throw result.reason;
}
