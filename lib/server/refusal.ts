import * as z from "zod/mini";
import type { CheckedOutFailure, Failure } from "@/lib/publishing/replies";

type RefusalOutcome = (Failure | CheckedOutFailure)["outcome"];

/** A request that is turned away. Thrown inside a transaction, it rolls everything back; its message is for the user. */
export class Refusal extends Error {
  override readonly name = "Refusal";

  constructor(
    readonly outcome: RefusalOutcome,
    message: string,
    readonly retryAfterSeconds?: number,
  ) {
    super(message);
  }
}

/** By name, because the host and Next.js each have their own copy of the class. */
export function isRefusal(error: unknown): error is Refusal {
  return error instanceof Error && error.name === "Refusal";
}

export function parseInput<T>(schema: z.core.$ZodType<T>, input: unknown): T {
  const result = z.safeParse(schema, input);
  if (result.success) return result.data;
  const causes = result.error.issues.slice(0, 3).map(({ path, message }) => {
    const name = path.join(".");
    return name && !message.toLowerCase().includes(name.toLowerCase()) ? `${name}: ${message}` : message;
  });
  throw new Refusal("malformed", `${causes.join("; ")}.`);
}
