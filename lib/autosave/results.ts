import { messages } from "@/lib/publishing/messages";
import { HTTP_STATUS, type Outcome, type Reply, type SaveAnswer, type SaveReply } from "@/lib/publishing/replies";
import { int, looseObject, oneOf, string } from "@/lib/publishing/small-zod";

/** No reply came. The request may or may not have been carried out. */
export interface NoReply {
  outcome: "unreachable" | "timeout";
  message: string;
}

export type Result<T extends object = object> = Reply<T> | NoReply;
export type SaveResult = SaveReply | NoReply;
export type SaveFailure = Exclude<SaveResult, SaveAnswer>;

export const UNREACHABLE: NoReply = { outcome: "unreachable", message: messages.Offline };
export const TIMED_OUT: NoReply = {
  outcome: "timeout",
  message: messages.SaveBeforeNavigateUnknownErrorEncounteredWarning,
};

const ANSWERS = ["saved", "kept", "invalid", "conflict", "checked-out", "not-checked-out", "deleted"];

/** True when the server has the content, on the page or as a kept copy. */
export function isAnswer(result: SaveResult): result is SaveAnswer {
  return ANSWERS.includes(result.outcome);
}

/** True when sending the same request later may well succeed. */
export function isPassing({ outcome }: { outcome: string }): boolean {
  return ["unreachable", "timeout", "error", "signed-out", "bad-digest"].includes(outcome);
}

/** Tells Holdfast's replies from those of a proxy or a captive portal. */
export const replySchema = looseObject({ outcome: oneOf(Object.keys(HTTP_STATUS) as Outcome[]) });

export const answerSchema = looseObject({ sequence: int(), version: int(), message: string() });
