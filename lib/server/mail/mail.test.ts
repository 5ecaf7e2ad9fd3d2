import { beforeEach, describe, expect, test, vi } from "vitest";
import { RESET_LIMITS } from "../accounts/attempts";
import { linkOwner, redeemLink } from "../accounts/links";
import { addUser } from "../accounts/manage-users";
import { db } from "../db";
import { sendMail } from "../notices/feature";
import { configure, setUpAuthors, users } from "../testing/authors";
import { forgotPassword } from "./account-mails";
import { mailConfig } from "./config";
import { CLAIM_MS, deliver, RETRY_MS } from "./deliver";
import { HOLD_OUTBOX_SQL } from "./hold";
import { changeOutbox, readOutbox, shownMails, writeTestMail } from "./outbox";
import { transportUrl } from "./smtp";
import { withSmtp } from "./testing/with-smtp";

setUpAuthors();
beforeEach(async () => {
  await db().mail.deleteMany();
  await db().passwordAttempt.deleteMany();
});

const later = (ms: number) => new Date(Date.now() + ms + 1000);
const admin = () => ({ user: users.admin });
const queue = () => changeOutbox(admin(), { action: "test" });
const listed = async () => (await readOutbox(users.admin, 1)).list.rows;
const tokenIn = (text = "") => /welcome-link\/([\w-]+)/.exec(text)?.[1] ?? "";
const refusal = (responseCode: number) => Object.assign(new Error("No such mailbox"), { responseCode });

describe("delivery", () => {
  test.each(["smtp", "smtps"])("goes over TLS with a password, by %s", async (scheme) => {
    const smtp = await withSmtp({
      secure: scheme === "smtps",
      hideSTARTTLS: false,
      authOptional: false,
      onAuth: ({ username, password }, _, done) =>
        password === "p@ss/1" ? done(null, { user: username }) : done(new Error("Wrong password")),
    });
    const use = (password: string, query = "") =>
      vi.stubEnv("HOLDFAST_SMTP_URL", `${scheme}://site:${password}@127.0.0.1:${smtp.port}${query}`);
    await queue();
    use("p%40ss%2F1");
    await sendMail(later(0));
    expect(await listed()).toMatchObject([{ state: "waiting", problem: expect.stringMatching(/certificate/) }]);
    use("guess", "?tls.rejectUnauthorized=false");
    await sendMail(later(2 * RETRY_MS));
    expect(await listed()).toMatchObject([{ state: "waiting", problem: expect.stringMatching(/Wrong password/) }]);
    use("p%40ss%2F1", "?tls.rejectUnauthorized=false");
    await sendMail(later(4 * RETRY_MS));
    expect(smtp.received).toMatchObject([{ to: ["admin@example.com"], secure: true, user: "site" }]);
  });

  test("a password needs TLS to leave the machine, and a wrong setting is named", () => {
    expect(transportUrl("smtp://a:b@mail.invalid")).toContain("requireTLS=true");
    expect(transportUrl("smtp://mail.invalid:465")).toContain("secure=false");
    expect(transportUrl("smtp://mail.invalid")).not.toContain("requireTLS");
    expect(() => mailConfig({ HOLDFAST_SMTP_URL: "mail.invalid", HOLDFAST_MAIL_FROM: "a@b.c" })).toThrow(/SMTP_URL/);
    expect(() => mailConfig({ HOLDFAST_SMTP_URL: "smtp://mail.invalid" })).toThrow(/MAIL_FROM/);
  });

  test.each([
    ["news@example.com", "news@example.com"],
    ['"news@example.com"', "news@example.com"],
    ["news@example.com;", "news@example.com"],
    ["mailto:news@example.com", "news@example.com"],
    ['"Acme" News <news@example.com>', "Acme News <news@example.com>"],
    ["Acme, Inc. <news@example.com>", '"Acme, Inc." <news@example.com>'],
    ['"Acme, Inc." <news@example.com>', '"Acme, Inc." <news@example.com>'],
    ["News @ Acme <news@example.com>", '"News @ Acme" <news@example.com>'],
    ["Acme: News (IT) <news@example.com>", '"Acme: News (IT)" <news@example.com>'],
  ])("the sender can be written as %s", async (setting, header) => {
    const smtp = await withSmtp();
    vi.stubEnv("HOLDFAST_MAIL_FROM", setting);
    await queue();
    await sendMail(later(0));
    expect(smtp.received.map(({ headers }) => /^From: (.*)/m.exec(headers)?.[1])).toEqual([header]);
  });

  test("mail follows an outage, and the outbox says why it waited", async () => {
    let down = true;
    const smtp = await withSmtp({
      onConnect: (_, done) => done(down ? Object.assign(new Error("Back soon"), { responseCode: 421 }) : null),
    });
    for (let count = 0; count < 5; count += 1) await queue();
    await sendMail(later(0));
    expect((await listed()).map(({ problem }) => problem)).toEqual(Array(5).fill(expect.stringMatching(/Back soon/)));
    down = false;
    await sendMail(later(0));
    expect(smtp.received).toEqual([]);
    await sendMail(later(RETRY_MS + 5000));
    expect(smtp.received).toHaveLength(5);
  });

  test.each([
    [550, "failed", 1],
    [450, "waiting", 2],
  ])("after a %i it is %s", async (code, state, tries) => {
    await withSmtp({ onRcptTo: (_, __, done) => done(refusal(code)) });
    await queue();
    await sendMail(later(0));
    await sendMail(later(2 * RETRY_MS));
    expect(await listed()).toMatchObject([{ state, tries, problem: expect.stringContaining("No such mailbox") }]);
  });

  test("senders side by side send each mail once", async () => {
    const smtp = await withSmtp();
    for (let count = 0; count < 8; count += 1) await queue();
    await Promise.all([sendMail(later(0)), sendMail(later(0)), sendMail(later(0))]);
    expect(new Set(smtp.received.map(({ headers }) => /Message-ID: .*/.exec(headers)?.[0])).size).toBe(8);
    expect(smtp.received).toHaveLength(8);
  });

  test("a stalled sender holds up no command, and its mail is sent when its claim runs out", async () => {
    const smtp = await withSmtp();
    await queue();
    let release = (_: { dropped: string }) => {};
    let stalled = Promise.resolve();
    await new Promise<void>((claimed) => {
      const stall = () =>
        new Promise<{ dropped: string }>((resolve) => {
          release = resolve;
          claimed();
        });
      stalled = deliver(stall, later(0));
    });
    await changeOutbox(admin(), { action: "discard-failed" });
    await deliver(writeTestMail, later(0));
    expect(smtp.received).toEqual([]);
    await deliver(writeTestMail, later(CLAIM_MS + 5000));
    release({ dropped: "Too late" });
    await stalled;
    expect(smtp.received).toHaveLength(1);
    expect(await listed()).toMatchObject([{ state: "sent" }]);
  });

  test("restored mail goes only when an admin says so", async () => {
    const smtp = await withSmtp();
    await queue();
    for (const statement of HOLD_OUTBOX_SQL.split(";")) await db().$executeRawUnsafe(statement);
    await sendMail(later(0));
    expect(smtp.received).toEqual([]);
    await expect(changeOutbox({ user: users.approver }, { action: "send-held" })).rejects.toThrow(/admin/);
    await changeOutbox(admin(), { action: "send-held" });
    await sendMail(later(0));
    expect(smtp.received).toHaveLength(1);
  });

  test("without a server the demo shows its mails, to their recipient and the admin", async () => {
    await expect(queue()).rejects.toThrow(/No mail server/);
    await configure({ demo: true });
    await queue();
    await sendMail(later(0));
    expect(await shownMails(users.admin)).toMatchObject([{ content: { subject: "A test mail from Holdfast" } }]);
    expect(await shownMails(users.reader)).toEqual([]);
  });
});

describe("accounts", () => {
  test("an invitation's link and the admin's both work, until one is used", async () => {
    const smtp = await withSmtp();
    await addUser(admin(), { name: "Has One", email: "has@example.com", role: "reader" }, "a long password");
    const { link } = await addUser(admin(), { name: "New", email: "new@example.com", role: "author" });
    await sendMail(later(0));
    expect(smtp.received.map(({ to }) => to)).toEqual([["new@example.com"]]);
    expect(await linkOwner(tokenIn(link ?? ""))).toMatchObject({ name: "New" });
    await redeemLink({ token: tokenIn(smtp.received[0]?.text), password: "a long password" });
    expect(await linkOwner(tokenIn(link ?? ""))).toBeUndefined();
  });

  test("Forgot password answers and limits alike for any address, and mails only an account", async () => {
    const smtp = await withSmtp();
    for (const email of ["reader@example.com", "nobody@example.com"]) {
      for (let count = 0; count < RESET_LIMITS.account; count += 1) await forgotPassword(email, "127.0.0.1");
      await expect(forgotPassword(email, "127.0.0.2")).rejects.toMatchObject({ outcome: "too-many" });
    }
    await sendMail(later(0));
    expect(smtp.received.map(({ to }) => to)).toEqual([["reader@example.com"]]);
    expect(await linkOwner(tokenIn(smtp.received[0]?.text))).toMatchObject({ id: users.reader.id });
    for (let count = 2 * RESET_LIMITS.account; count < RESET_LIMITS.network; count += 1) {
      await forgotPassword(`guess${count}@example.com`, "127.0.0.1");
    }
    await expect(forgotPassword("author@example.com", "127.0.0.1")).rejects.toMatchObject({ outcome: "too-many" });
  });

  test("an account that an import made gets no mail but an invitation", async () => {
    const smtp = await withSmtp();
    const { id: userId, email } = await db().user.create({
      data: { name: "Old", email: "old@example.com", imported: true },
    });
    await forgotPassword(email, "");
    expect(await db().mail.count()).toBe(0);
    await db().mail.create({ data: { userId, type: "test" } });
    await db().mail.create({ data: { userId, type: "invitation" } });
    await sendMail(later(0));
    expect(smtp.received).toHaveLength(1);
    expect(await linkOwner(tokenIn(smtp.received[0]?.text))).toMatchObject({ id: userId });
  });

  test("no password link goes to a company account, or while passwords are off", async () => {
    await expect(forgotPassword("author@example.com", "")).rejects.toThrow(/does not send/);
    const smtp = await withSmtp();
    await db().account.create({ data: { userId: users.colleague.id, providerId: "company", accountId: "c" } });
    await forgotPassword("colleague@example.com", "");
    await sendMail(later(0));
    await forgotPassword("author@example.com", "");
    await configure({ allowPasswords: false });
    await sendMail(later(0));
    await expect(forgotPassword("author@example.com", "")).rejects.toThrow(/does not send/);
    expect(smtp.received).toEqual([]);
  });
});
