import * as z from "zod/mini";
import { emptyRoute, writeRoute } from "@/lib/server/http/routes";
import { restoreEntry } from "@/lib/server/recycle-bin/list";
import { purgeFromBin } from "@/lib/server/recycle-bin/purge-from-bin";
import { Refusal } from "@/lib/server/refusal";

export const POST = writeRoute(
  { ability: "administer", schema: z.object({ withParents: z.optional(z.boolean()) }) },
  (context, options, pageId) => restoreEntry(context, pageId, options),
);

export const DELETE = emptyRoute("administer", async (context, pageId) => {
  const purged = await purgeFromBin(context, pageId);
  if (purged === 0) throw new Refusal("not-found", "This page is no longer in the recycle bin.");
  return { purged };
});
