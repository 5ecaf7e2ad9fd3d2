import * as z from "zod/mini";
import { deleteKeptCopy } from "@/lib/server/commands/delete-kept-copy";
import { readRoute, writeRoute } from "@/lib/server/http/routes";
import { keptCopy } from "@/lib/server/queries/kept-copies";

// Someone who is no longer an author may still read and delete their own words.
export const GET = readRoute("reader", keptCopy);

export const DELETE = writeRoute({ role: "reader", schema: z.object({}) }, (context, _input, id) =>
  deleteKeptCopy(context, id),
);
