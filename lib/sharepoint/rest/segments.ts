/** What each step of the walk along an address needs. */
import { argumentsOf, decoded, type Segment } from "./address";
import { allowMethods, allowOptions, type Call } from "./call";
import { badRequest, quoted } from "./errors";

/** Never 404, which scripts read as "does not exist". */
export function unsupported({ written }: Segment): Error {
  return badRequest(
    `Holdfast does not support ${quoted(written)} here. docs/developers/sharepoint-rest.md lists what it does.`,
  );
}

export function requireEnd([next]: Segment[]): void {
  if (next) throw unsupported(next);
}

/** For a method that changes something: it ends the address, and is sent by POST. */
export function requireAction(call: Call, rest: Segment[]): void {
  requireEnd(rest);
  allowMethods(call, "POST");
  allowOptions(call);
}

export function soleArgument(segment: Segment, name: string): string {
  const [value] = argumentsOf(segment, name);
  if (value === undefined) throw badRequest(`${segment.written} needs its ${name}.`);
  return value;
}

export function idArgument(name: string, text = ""): number {
  if (!/^\d{1,15}$/.test(text)) throw badRequest(`${name} must be a whole number, not ${quoted(text)}.`);
  return Number(text);
}

export function flagArgument(name: string, text = "false"): boolean {
  if (!/^(?:true|false)$/i.test(text)) throw badRequest(`${name} must be true or false, not ${quoted(text)}.`);
  return text.toLowerCase() === "true";
}

/** The key in `items(3)` or `items/getById(3)`, if there is one, and the segments after it. */
export function takeKey(collection: Segment, rest: Segment[]): [key: string | undefined, rest: Segment[]] {
  const [next, ...after] = rest;
  if (collection.args.length > 0) return [soleArgument(collection, "id"), rest];
  return next?.name === "getbyid" ? [soleArgument(next, "id"), after] : [undefined, rest];
}

/** The older methods take an address, which may be percent-encoded a second time. */
export function pathOfUrl({ origin }: Call, url: string): string {
  const path = url.startsWith(`${origin}/`) ? url.slice(origin.length) : url;
  return /%[\da-f]{2}/i.test(path) ? decoded(path) : path;
}
