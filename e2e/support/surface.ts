import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { packageRoot } from "@/lib/host/package-root";

export type Surface = {
  /** Patterns as app/ spells them, such as `/api/pages/[id]/save`. */
  pages: string[];
  routes: { pattern: string; method: string }[];
  actions: { id: string; name: string; page: string }[];
};

const read = (...names: string[]) => readFileSync(path.join(packageRoot, ...names), "utf8");

/** `a/(group)/%5Fb/page.tsx` is served at `/a/_b`. */
const patternOf = (file: string) =>
  `/${file
    .split(/[\\/]/)
    .slice(0, -1)
    .filter((name) => !name.startsWith("("))
    .map(decodeURIComponent)
    .join("/")}`;

/** Everything that the built site answers. */
export function discoverSurface(): Surface {
  const files = readdirSync(path.join(packageRoot, "app"), { recursive: true, encoding: "utf8" });
  const pages = files.filter((file) => /(^|[\\/])page\.[jt]sx?$/.test(file)).map(patternOf);
  const routes = files
    .filter((file) => /(^|[\\/])route\.[jt]sx?$/.test(file))
    .flatMap((file) => {
      const methods = new Set(read("app", file).match(/\b(GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS)\b/g));
      if (methods.size === 0) throw new Error(`app/${file} names no method, so it cannot be walked.`);
      return [...methods].map((method) => ({ pattern: patternOf(file), method }));
    });

  // What Next.js makes from other files, such as the icon, is known only to the build.
  const known = new Set([...pages, ...routes.map(({ pattern }) => pattern)]);
  for (const built of Object.values<string>(JSON.parse(read(".next", "app-path-routes-manifest.json")))) {
    const pattern = decodeURIComponent(built);
    if (!known.has(pattern) && !/^\/_(not-found|global-error)$/.test(pattern)) routes.push({ pattern, method: "GET" });
  }

  type Entry = { exportedName: string; workers: object };
  const actions = Object.entries<Entry>(JSON.parse(read(".next", "server", "server-reference-manifest.json")).node).map(
    ([id, { exportedName, workers }]) => ({
      id,
      name: exportedName,
      page: patternOf(String(Object.keys(workers)[0]).replace(/^app\//, "")),
    }),
  );
  return { pages, routes, actions };
}

/** The addresses for a pattern. `values` is keyed by a dynamic segment with the segment before it: `pages/[id]`. */
export function fill(pattern: string, values: Record<string, string[]>): string[] {
  const segments = pattern.split("/");
  let addresses = [""];
  for (const [index, segment] of segments.entries()) {
    if (index === 0) continue;
    const key = `${segments[index - 1]}/${segment}`;
    const choices = segment.startsWith("[") ? values[key] : [segment];
    if (!choices) throw new Error(`Cannot walk ${pattern}: give "${key}" some values in e2e/support/secrets.ts.`);
    addresses = addresses.flatMap((start) => choices.map((choice) => (choice ? `${start}/${choice}` : start)));
  }
  return addresses.map((address) => address || "/");
}

const matches = (source: string, pattern: RegExp) => [...source.matchAll(pattern)].map(([, found = ""]) => found);

const literally = (text: string) => text.replace(/[^\w/-]/g, "\\$&");

/** The handlers and the host's other files that they import, where an address may be a constant. Without comments. */
function handlerSources(): string {
  const names = readdirSync(path.join(packageRoot, "lib/host/http")).filter((name) => /(?<!\.test)\.tsx?$/.test(name));
  const handlers = names.map((name) => read("lib/host/http", name)).join("\n");
  const imported = new Set(matches(handlers, /^import \{[^}]*\b[A-Z_]{2,}\b[^}]*\} from "\.\.\/(.+)";/gm));
  const sources = [handlers, ...[...imported].map((name) => read("lib/host", `${name}.ts`))];
  return sources.join("\n").replace(/^\s*(\/\/|\/?\*).*/gm, "");
}

/** What the host answers without Next.js, read from its source: its address patterns, and the names that `/_api` knows. */
export function discoverHostSurface(): { addresses: RegExp[]; restNames: string[] } {
  const sources = handlerSources();
  const addresses = [
    ...matches(sources, /[ (]\/(\^\\\/.+?)\/i?[;.]/g).map((pattern) => new RegExp(pattern, "i")),
    // Any text that is an address, or the start of one: a folder, or a template up to its first gap.
    ...matches(sources, /(?<!endsWith\()"(\/\w[\w/.-]*\w)\??"/g).map(
      (address) => new RegExp(`^${literally(address)}(\\?|$)`),
    ),
    ...matches(sources, /["`](\/\w[\w/.-]*)(?:(?<=\/)"|\$\{)/g).map((start) => new RegExp(`^${literally(start)}`)),
  ];
  const router = read("lib/sharepoint/rest/router.ts");
  const restNames = [
    ...matches(router, /(?:name [!=]==|case) "([a-z]+)"/g),
    ...matches(read("lib/sharepoint/rest/methods.ts"), /^ {2}([a-z]+): \{/gm),
  ];
  return { addresses, restNames: [...new Set(restNames)] };
}
