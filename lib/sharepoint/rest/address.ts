/** Reads what follows `/_api/`: segments with their arguments, query options and parameter aliases. */
import { badRequest, quoted } from "./errors";

export interface Segment {
  /** In lower case. */
  name: string;
  written: string;
  /** Names are in lower case, and null for an argument given by position. */
  args: [name: string | null, value: string][];
}

export interface Address {
  /** What precedes `/_api`. */
  web: string;
  segments: Segment[];
  /** By lower-case name: the `$` options, and the `@` aliases as they were written. */
  options: Map<string, string>;
  aliases: Map<string, string>;
  /** The rest of the query, by lower-case name. */
  parameters: Map<string, string>;
}

const API_PATH = /^([^?]*?)\/(?:_|%5f)api(?=[/?]|$)([^?]*)\??(.*)$/is;
export const STRING_LITERAL = "'(?:[^']|'')*'";
const ARGUMENT = new RegExp(`\\s*(?:(\\w+)\\s*=\\s*)?((?:guid)?${STRING_LITERAL}|[@\\w.-]+)\\s*(?:,|$)`, "iy");
// A doubled quote is read as two literals here. Allowing both readings would take exponential time on a long run.
const SEGMENT = /\/+([$\w.]+)(?:\(((?:'[^']*'|[^'()])*)\))?(?=\/|$)/y;
const QUOTED = new RegExp(`^(?:guid)?(${STRING_LITERAL})$`, "i");

export function isRestUrl(url: string): boolean {
  return API_PATH.test(url);
}

export function unquote(literal: string): string {
  return literal.slice(1, -1).replaceAll("''", "'");
}

export function aliasValue(name: string, aliases: Address["aliases"]): string {
  const value = aliases.get(name.toLowerCase());
  if (value === undefined) throw badRequest(`The parameter alias ${quoted(name)} has no value in the query string.`);
  return value.trim();
}

/** Every match of a sticky pattern, which together must cover the text. */
export function scan(pattern: RegExp, text: string, what: string): RegExpExecArray[] {
  const matches: RegExpExecArray[] = [];
  for (let at = 0; at < text.length; at = pattern.lastIndex) {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (!match) {
      throw badRequest(
        `${what} cannot be read from ${quoted(text.slice(at))} on. A quote inside text must be doubled.`,
      );
    }
    matches.push(match);
  }
  return matches;
}

function parseArguments(text: string, aliases: Address["aliases"]): Segment["args"] {
  return scan(ARGUMENT, text.trim(), "The arguments").map(([, name, written = ""]) => {
    const value = written.startsWith("@") ? aliasValue(written, aliases) : written;
    const literal = QUOTED.exec(value)?.[1];
    if (!literal && !/^[\w.-]+$/.test(value))
      throw badRequest(`The value of ${written} must be text in single quotes.`);
    return [name?.toLowerCase() ?? null, literal ? unquote(literal) : value];
  });
}

export function decoded(text: string): string {
  try {
    const plain = decodeURIComponent(text);
    if (!plain.includes("\0")) return plain;
  } catch {
    // Reported below, with the same message.
  }
  throw badRequest("The address is not valid percent-encoded UTF-8 text. Write a percent sign as %25.");
}

export function parseAddress(url: string): Address {
  const [, web = "", path = "", query = ""] = API_PATH.exec(url) ?? [];
  const options = new Map<string, string>();
  const aliases = new Map<string, string>();
  const parameters = new Map<string, string>();
  for (const pair of query.replaceAll("+", " ").split("&")) {
    const [name = "", ...value] = pair.split("=").map(decoded);
    const known = name.startsWith("$") ? options : name.startsWith("@") ? aliases : null;
    if (known?.has(name.toLowerCase())) throw badRequest(`${quoted(name)} is given twice.`);
    (known ?? parameters).set(name.toLowerCase(), value.join("="));
  }
  const segments = scan(SEGMENT, decoded(path).replace(/\/$/, ""), "The address").map(
    ([, written = "", args = ""]) => ({
      name: written.toLowerCase(),
      written,
      args: parseArguments(args, aliases),
    }),
  );
  return { web: web.replace(/^\/+$/, ""), segments, options, aliases, parameters };
}

/** A segment's arguments in the order of `names`, whether they were given by name or by position. */
export function argumentsOf({ written, args }: Segment, ...names: string[]): (string | undefined)[] {
  const values: (string | undefined)[] = [];
  for (const [position, [name, value]] of args.entries()) {
    const index = name === null ? position : names.indexOf(name);
    if (index < 0 || index >= names.length || values[index] !== undefined) {
      const takes = names.length > 0 ? `takes ${names.join(" and ")}, once each` : "takes no arguments";
      throw badRequest(`${written} ${takes}, and was given ${quoted(name ?? value)}.`);
    }
    values[index] = value;
  }
  return values;
}
