import { emptyRoute, readRoute } from "@/lib/server/http/routes";
import { deleteKeptCopy } from "@/lib/server/pages/commands/delete-kept-copy";
import { keptCopy } from "@/lib/server/pages/queries/kept-copies";

// Someone who is no longer an author may still read and delete their own words.
export const GET = readRoute("useAccount", keptCopy);

export const DELETE = emptyRoute("useAccount", deleteKeptCopy);
