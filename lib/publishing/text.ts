import type { ZodMiniType } from "zod/mini";
import { maxLength, pipe, string, transform } from "@/lib/publishing/small-zod";

export const MAX_COMMENT_LENGTH = 1000;

/** Free text as PostgreSQL can store it. */
export const textSchema = (name: string, most: number): ZodMiniType<string, string> =>
  pipe(
    string().check(maxLength(most, `${name} may have at most ${most} characters`)),
    transform((text) => text.replaceAll("\0", "").toWellFormed().trim()),
  );
