import { isIP } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { type Db, db } from "../db";
import { log } from "../log";
import { Refusal } from "../refusal";
import { sha256 } from "../tokens";

export const WINDOW_MS = 10 * 60_000;
/** Wrong passwords allowed in one time window. The last two exempt someone who recently signed in from that network. */
export const LIMITS = { accountOnNetwork: 10, account: 50, network: 100 };

export const FAMILIAR_MS = 30 * 24 * 60 * 60_000;
/** An attempt still being checked after this long belongs to a process that died. */
const CHECK_MS = 30_000;
const POLL_MS = 50;
const ATTEMPTS_LOCK = 7_103;

interface Source {
  account: string;
  /** The client's network, or a browser that has signed in to the account before. */
  network: string;
}

/** Hashed, because people sometimes type their password into the email box. */
const accountKey = (email: string): string => sha256(email.trim().toLowerCase());

/** One IPv6 customer has a whole /64 to choose from. */
function networkOf(address: string): string {
  if (isIP(address) !== 6) return address;
  const canonical = new URL(`http://[${address}]`).hostname.slice(1, -1);
  const [head = [], tail = []] = canonical.split("::").map((half) => half.split(":").filter(Boolean));
  const groups = [...head, ...Array(8 - head.length - tail.length).fill("0"), ...tail];
  return `${groups.slice(0, 4).join(":")}::/64`;
}

function tooMany(waitMs: number): Refusal {
  const minutes = Math.ceil(waitMs / 60_000);
  const wait = minutes === 1 ? "a minute" : `${minutes} minutes`;
  return new Refusal(
    "too-many",
    `There have been too many wrong passwords. Try again in ${wait}.`,
    Math.ceil(waitMs / 1000),
  );
}

/** Records an attempt and returns its id, or null while those being checked could still use up a limit. */
async function reserve(tx: Db, { account, network }: Source): Promise<string | null> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(${ATTEMPTS_LOCK})`;
  const now = Date.now();
  const since = (ms: number): { gt: Date } => ({ gt: new Date(now - ms) });
  const rows = await tx.passwordAttempt.findMany({
    where: {
      OR: [
        { state: "failed", at: since(WINDOW_MS), OR: [{ account }, { network }] },
        { state: "checking", at: since(CHECK_MS), OR: [{ account }, { network }] },
        { state: "passed", at: since(FAMILIAR_MS), account, network },
      ],
    },
    orderBy: { at: "desc" },
  });
  const counted = rows.filter((row) => row.state !== "passed");
  const isFamiliar = counted.length < rows.length;
  const ofAccount = counted.filter((row) => row.account === account);
  const counts = [
    { limit: LIMITS.accountOnNetwork, attempts: ofAccount.filter((row) => row.network === network) },
    { limit: LIMITS.account, attempts: isFamiliar ? [] : ofAccount },
    { limit: LIMITS.network, attempts: isFamiliar ? [] : counted.filter((row) => row.network === network) },
  ];
  const waits = counts.map(({ limit, attempts }) => {
    const oldest = attempts.filter((row) => row.state === "failed")[limit - 1];
    return oldest ? oldest.at.getTime() + WINDOW_MS - now : 0;
  });
  if (Math.max(...waits) > 0) throw tooMany(Math.max(...waits));
  if (counts.some(({ limit, attempts }) => attempts.length >= limit)) return null;
  return (await tx.passwordAttempt.create({ data: { account, network } })).id;
}

/** The last attempt in each network's queue. Only the first asks the database, however many are waiting. */
const lines = new Map<string, Promise<unknown>>();

function awaitTurn(source: Source): Promise<string> {
  const turn = (lines.get(source.network) ?? Promise.resolve()).then(async () => {
    for (;;) {
      const id = await db().$transaction((tx) => reserve(tx, source));
      if (id) return id;
      await sleep(POLL_MS);
    }
  });
  const leave = (): unknown => lines.get(source.network) === last && lines.delete(source.network);
  const last: Promise<unknown> = turn.then(leave, leave);
  lines.set(source.network, last);
  return turn;
}

/**
 * Every password check goes through here. It is counted before it runs, so concurrent guesses cannot exceed a limit. It
 * waits for earlier checks instead of failing, so concurrent right passwords all succeed. `isRight` returns null for a
 * result that says nothing about the password.
 */
export async function tryPassword<T>(
  { email, address, browser }: { email: string; address: string; browser?: string },
  check: () => Promise<T>,
  isRight: (result: T) => boolean | null,
): Promise<T> {
  const attempts = db().passwordAttempt;
  const account = accountKey(email);
  // The owner's own browser is counted apart, so that nobody who shares its address can lock it out.
  const own =
    browser === undefined ? null : ({ account, network: `browser ${sha256(browser)}`, state: "passed" } as const);
  const isKnown = own !== null && (await attempts.count({ where: own })) > 0;
  const source = { account, network: isKnown ? own.network : networkOf(address) };
  const id = await awaitTurn(source);
  let verdict: boolean | null = null;
  try {
    const result = await check();
    verdict = isRight(result);
    return result;
  } finally {
    if (verdict === null) await attempts.deleteMany({ where: { id } });
    if (verdict === true) await attempts.deleteMany({ where: { ...source, state: { not: "checking" } } });
    if (verdict !== null) await attempts.updateMany({ where: { id }, data: { state: verdict ? "passed" : "failed" } });
    if (verdict === true && own && !isKnown) await attempts.createMany({ data: own });
    if (verdict === false) log.warn({ address }, "wrong password");
  }
}

/** How many requests for a password link are allowed in one time window. */
export const RESET_LIMITS = { account: 3, network: 20 };

/** Counts a request for a password link, under keys of its own so that it never locks anyone out of signing in. */
export async function countResetRequest(tx: Db, email: string, address: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(${ATTEMPTS_LOCK})`;
  const source = { account: `reset ${accountKey(email)}`, network: `reset ${networkOf(address)}` };
  const at = { gt: new Date(Date.now() - WINDOW_MS) };
  for (const key of ["account", "network"] as const) {
    if ((await tx.passwordAttempt.count({ where: { [key]: source[key], at } })) >= RESET_LIMITS[key]) {
      const message = `Too many links have been asked for. Try again in ${WINDOW_MS / 60_000} minutes.`;
      throw new Refusal("too-many", message, WINDOW_MS / 1000);
    }
  }
  await tx.passwordAttempt.createMany({ data: { ...source, state: "failed" } });
}

/** Guesses at an old password are no reason to refuse a new one. */
export async function forgetFailures(tx: Db, email: string): Promise<void> {
  await tx.passwordAttempt.deleteMany({ where: { account: accountKey(email), state: "failed" } });
}

export async function sweepAttempts(now: Date): Promise<void> {
  const before = (ms: number): { lt: Date } => ({ lt: new Date(now.getTime() - ms) });
  await db().passwordAttempt.deleteMany({
    where: { OR: [{ state: { not: "passed" }, at: before(WINDOW_MS) }, { at: before(FAMILIAR_MS) }] },
  });
}
