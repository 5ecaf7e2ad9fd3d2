import * as z from "zod/mini";
import { countResetRequest } from "../accounts/attempts";
import { accountEvents } from "../accounts/events";
import { addLink, LINK_DAYS } from "../accounts/links";
import { emailSchema } from "../accounts/users";
import { db } from "../db";
import { on, type Subscriber } from "../events/subscriber";
import { Refusal } from "../refusal";
import { daysBefore } from "../site/days";
import { getSettings, type SiteSettings, siteOrigin } from "../site/settings";
import { sendsMail } from "./config";
import type { Writer } from "./deliver";

const HOUR_MS = 60 * 60_000;
const RESETS_A_DAY = 10;

const invite: Subscriber<{ userId: string }> = async (tx, { userId }, actor) => {
  if (userId !== actor.id) await tx.mail.createMany({ data: { userId, type: "invitation" } });
};

/** A new link for someone who has never signed in is a new invitation. */
export const invitationSubscribers = [on(accountEvents.addUser, invite), on(accountEvents.issuePasswordLink, invite)];

// Links are made at sending, so that the outbox and backups hold no usable one.
export const writeInvitation: Writer = async (_mail, user, settings) => {
  if ((await db().account.count({ where: { userId: user.id } })) > 0) return { dropped: "They can sign in already." };
  const heading = `You are invited to ${settings.title}`;
  const account = `${user.name}, an account has been made for you, as ${user.email}.`;
  const item = settings.allowPasswords
    ? {
        lines: [account, `The link works once, within ${LINK_DAYS} days.`],
        link: { label: "Choose your password", url: siteOrigin() + (await addLink(db(), user.id)) },
      }
    : { lines: [account], link: { label: "Sign in with your company account", url: `${siteOrigin()}/sign-in` } };
  return { subject: heading, items: [{ heading, ...item }], reason: "An administrator of the site invited you." };
};

export const writePasswordMail: Writer = async (_mail, user, settings) => {
  if (!settings.allowPasswords) return { dropped: "Passwords are turned off." };
  const heading = `Choose a new password for ${settings.title}`;
  const link = { label: "Choose a new password", url: siteOrigin() + (await addLink(db(), user.id, HOUR_MS)) };
  return {
    subject: heading,
    items: [{ heading, lines: ["The link works once, within an hour."], link }],
    reason: "Someone asked for this on the sign-in page. If it was not you, ignore it: your password has not changed.",
  };
};

export function offersForgotPassword(settings: SiteSettings): boolean {
  return sendsMail(settings) && settings.allowPasswords;
}

export const forgotPasswordSchema = z.object({ email: emailSchema });

/** Does the same work, and gives the same answer, whether or not the address has an account. */
export async function forgotPassword(email: string, address: string): Promise<void> {
  if (!offersForgotPassword(await getSettings())) {
    throw new Refusal("unavailable", "This site does not send password links. Ask an administrator.");
  }
  await db().$transaction(async (tx) => {
    await countResetRequest(tx, email, address);
    // Someone who has only a company account gets no password this way: it would outlast their leaving the company.
    await tx.$executeRaw`
      INSERT INTO "Mail" (id, "userId", type)
      SELECT gen_random_uuid(), u.id, 'password' FROM "User" u
      WHERE u.email = ${email} AND NOT u.disabled
        AND (SELECT coalesce(bool_or(password IS NOT NULL), NOT u.imported) FROM "Account" WHERE "userId" = u.id)
        AND (SELECT count(*) < ${RESETS_A_DAY} AND count(*) FILTER (WHERE state = 'waiting') = 0 FROM "Mail"
             WHERE "userId" = u.id AND type = 'password' AND "createdAt" > ${daysBefore(new Date(), 1)})`;
  });
}
