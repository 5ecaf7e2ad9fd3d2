import * as z from "zod/mini";
import type { Ability, Viewer } from "@/lib/publishing/access";
import type { Outcome } from "@/lib/publishing/replies";
import { idSchema } from "@/lib/publishing/requests";
import type { Context } from "../access/context";
import { parseInput } from "../refusal";
import { type Incoming, readJson } from "./body";
import { authorizeWrite, replying, requireSignIn } from "./guard";
import { statusOf } from "./status";

/** A result with no outcome of its own is `ok`. */
type Answer<T> = T extends { outcome: Outcome } ? T : T extends object ? { outcome: "ok" } & T : { outcome: "ok" };

// `input` and `answer` are never set. They carry a route's types to its callers: see lib/autosave/route-types.ts.
type JsonResponse<Result> = Response & { answer?: Answer<Result> };

export type RouteHandler<Result = object, Input = Blob> = (
  request: Request & { input?: Input },
  route: { params: Promise<unknown> },
) => Promise<JsonResponse<Result>>;

const paramsSchema = z.optional(z.object({ id: z.optional(idSchema) }));

async function routeId(params: Promise<unknown>): Promise<string> {
  return parseInput(paramsSchema, await params)?.id ?? "";
}

/** Answers with what `work` returns or throws. */
export async function respond<Result extends object | undefined>(
  work: () => Promise<Result>,
): Promise<JsonResponse<Result>> {
  const reply: { outcome: Outcome; retryAfterSeconds?: number } = { outcome: "ok", ...(await replying(work)) };
  const { status, headers } = statusOf(reply);
  return Response.json(reply, { status, headers: { ...headers, "cache-control": "no-store" } });
}

/** For a route that makes its own response. What `work` throws is answered as by any other route. */
export function orRefusal(work: () => Promise<Response>): Promise<Response> {
  return work().catch((error) => respond(() => Promise.reject(error)));
}

interface WriteRules<T, Input> {
  ability: Ability;
  schema: z.core.$ZodType<T, Input>;
  limit?: number;
  /** A further check of who is asking, made before the body is read. */
  admit?: (user: Viewer, id: string) => Promise<void>;
}

type Operation<Result, Input> = (request: Incoming & { input?: Input }, id: string) => Promise<Result>;

/** Checks who is asking before it reads any of the body. */
export function writeOperation<T, Input, Result>(
  { ability, schema, limit, admit }: WriteRules<T, Input>,
  handle: (context: Context, input: T, id: string) => Promise<Result>,
): Operation<Result, Input> {
  return async (request, id) => {
    const context = await authorizeWrite(request.headers, request.headers.get("x-requestdigest"), ability);
    await admit?.(context.user, id);
    return handle(context, await readJson(request, schema, limit), id);
  };
}

export function asRoute<Result extends object | undefined, Input = Blob>(
  operation: Operation<Result, Input>,
): RouteHandler<Result, Input> {
  return (request, { params }) => respond(async () => operation(request, await routeId(params)));
}

/** A JSON route that changes something. `id` is the route's `[id]` segment, if it has one. */
export function writeRoute<T, Input, Result extends object | undefined>(
  rules: WriteRules<T, Input>,
  handle: (context: Context, input: T, id: string) => Promise<Result>,
): RouteHandler<Result, Input> {
  return asRoute(writeOperation(rules, handle));
}

/** A `writeRoute` without a body, such as a DELETE. */
export function emptyRoute<Result extends object | undefined>(
  ability: Ability,
  handle: (context: Context, id: string) => Promise<Result>,
): RouteHandler<Result, Record<string, never>> {
  return writeRoute({ ability, schema: z.object({}) }, (context, _input, id) => handle(context, id));
}

export function readRoute<Result extends object>(
  ability: Ability,
  handle: (user: Viewer, id: string, query: URLSearchParams) => Promise<Result>,
): RouteHandler<Result> {
  return (request, { params }) =>
    respond(async () => {
      const { user } = await requireSignIn(request.headers, ability);
      return handle(user, await routeId(params), new URL(request.url).searchParams);
    });
}

/** A download for a spreadsheet. */
export function csvRoute(
  ability: Ability,
  fileName: string,
  write: (user: Viewer, query: unknown) => Promise<BodyInit>,
): (request: Request) => Promise<Response> {
  const headers = {
    "Content-Type": "text/csv; charset=utf-8",
    "Content-Disposition": `attachment; filename="${fileName}"`,
    "Cache-Control": "no-store",
  };
  return (request) =>
    orRefusal(async () => {
      const { user } = await requireSignIn(request.headers, ability);
      return new Response(await write(user, Object.fromEntries(new URL(request.url).searchParams)), { headers });
    });
}
