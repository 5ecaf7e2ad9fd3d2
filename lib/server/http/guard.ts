import { randomBytes } from "node:crypto";
import type { Ability } from "@/lib/publishing/access";
import { messages } from "@/lib/publishing/messages";
import type { CheckedOutFailure, Failure } from "@/lib/publishing/replies";
import type { Context } from "../access/context";
import { requireAbility } from "../access/policy";
import { currentSignIn, type SignIn } from "../access/sign-in";
import { isDiskFullError } from "../disk";
import { log, loggableError } from "../log";
import { databaseAnswers, OUTAGE_RETRY_SECONDS } from "../outage";
import { isRefusal, Refusal } from "../refusal";
import { requireDigest } from "./digests";
import { comesFromThisSite, FOREIGN_ORIGIN } from "./origin";

const OUTAGE = "The site cannot reach its database just now. Try again in a moment.";
const DISK_FULL = "The server's disk is full, so it cannot store changes just now. Tell an administrator.";

export async function requireSignIn(headers: Headers, ability: Ability, digest?: unknown): Promise<SignIn> {
  const signIn = await currentSignIn(headers, digest);
  if (!signIn) throw new Refusal("signed-out", messages.SignedOut);
  if (!comesFromThisSite(headers)) throw new Refusal("forbidden", FOREIGN_ORIGIN);
  requireAbility(signIn.user, ability);
  return signIn;
}

/** The checks before every write, by action or by route: sign-in, origin, ability and digest. */
export async function authorizeWrite(headers: Headers, digest: unknown, ability: Ability): Promise<Context> {
  const signIn = await requireSignIn(headers, ability, digest);
  return { user: signIn.user, digestHash: requireDigest(signIn) };
}

/** Turns whatever `work` throws into a typed reply. An unexpected error is logged under a reference that the user gets. */
export async function replying<T>(work: () => Promise<T>): Promise<T | Failure | CheckedOutFailure> {
  try {
    return await work();
  } catch (error) {
    if (isRefusal(error)) {
      const { outcome, message, retryAfterSeconds } = error;
      return { outcome, message, ...(retryAfterSeconds && { retryAfterSeconds }) };
    }
    const reference = randomBytes(4).toString("hex");
    log.error({ reference, error: loggableError(error) }, "request failed");
    if (isDiskFullError(error))
      return { outcome: "error", message: DISK_FULL, retryAfterSeconds: OUTAGE_RETRY_SECONDS };
    const message = messages.ConsoleSaveErrorMessageWithException(reference);
    if (await databaseAnswers()) return { outcome: "error", message };
    return { outcome: "error", message: OUTAGE, retryAfterSeconds: OUTAGE_RETRY_SECONDS };
  }
}
