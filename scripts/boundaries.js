// Checks which folders import which, types included: `node scripts/boundaries.js [PROJECT_FOLDER]`.
import path from "node:path";
import { cruise } from "dependency-cruiser";

const SERVER_CORE = "^lib/server/([^/]+$|(access|events|generated|http|pages|site)/)";
const BROWSER_CORE = "^components/(authoring|site|ui)/";
const AUTOSAVE_DEMO = "^lib/autosave/demo/";
const PURE = "^lib/(content|publishing)/";
const FRAMEWORKS = "node_modules/(@prisma/|@tiptap/react/|(next|pg|react[^/]*)/)";

/** Any folder of lib/server that is not core is a feature, so a new feature needs no line here. */
const forbidden = [
  {
    name: "core-imports-feature",
    from: { path: [SERVER_CORE, BROWSER_CORE] },
    to: { path: "^lib/(server|sharepoint)/", pathNot: SERVER_CORE },
  },
  {
    name: "core-imports-feature",
    from: { path: BROWSER_CORE },
    to: { path: ["^components/features/", AUTOSAVE_DEMO] },
  },
  {
    name: "core-imports-feature",
    from: { path: "^lib/autosave/", pathNot: AUTOSAVE_DEMO },
    to: { path: AUTOSAVE_DEMO },
  },
  { name: "must-stay-pure", from: { path: PURE }, to: { path: ["^(app|components|lib)/", FRAMEWORKS], pathNot: PURE } },
  { name: "must-stay-pure", from: { path: PURE }, to: { dependencyTypes: ["core"] } },
  {
    name: "no-react-or-server",
    from: { path: "^lib/(autosave|uploads)/" },
    to: { path: ["^lib/server/", FRAMEWORKS] },
  },
  // An import that cannot be followed would escape the other rules.
  { name: "not-found", from: {}, to: { couldNotResolve: true, path: "^(\\.|@/)" } },
];

/**
 * The two folders that an import joins: those where the files' paths part. A folder's own files are `folder/*`.
 * lib/host starts the app, so it counts as a top-level folder.
 * @type {(from: string, to: string) => string[]}
 */
function joinedFolders(from, to) {
  const [a, b] = [from, to].map((file) => [...path.posix.dirname(file).split(/(?<!^lib(?=\/host\b))\//), "*"]);
  const depth = a.findIndex((name, index) => name !== b[index]);
  return depth < 0 ? [] : [a, b].map((names) => names.slice(0, depth + 1).join("/"));
}

/**
 * Each cycle of folders, with the imports that make it. dependency-cruiser's own folder rule misses a cycle between a
 * folder and its subfolder, or through different subfolders.
 * @type {(modules: import("dependency-cruiser").IModule[]) => string[]}
 */
function findFolderCycles(modules) {
  /** @type {Map<string, Map<string, string[]>>} */
  const graph = new Map();
  for (const { source, dependencies } of modules) {
    for (const { resolved } of dependencies) {
      const [from, to] = joinedFolders(source, resolved);
      if (!from) continue;
      graph.getOrInsert(from, new Map()).getOrInsert(to, []).push(`${source} → ${resolved}`);
    }
  }
  const cycles = [];
  const visited = new Set();
  /** @type {(folder: string, trail: string[]) => void} */
  function visit(folder, trail) {
    if (trail.includes(folder)) {
      const ring = [...trail.slice(trail.indexOf(folder)), folder];
      const imports = ring.slice(1).map((to, index) => graph.get(ring[index]).get(to));
      const lines = imports.map(([first, ...more]) => `\n    ${first}${more.length ? ` and ${more.length} more` : ""}`);
      cycles.push(`folder-cycle: ${ring.join(" → ")}${lines.join("")}`);
    } else if (!visited.has(folder)) {
      visited.add(folder);
      for (const next of graph.get(folder)?.keys() ?? []) visit(next, [...trail, folder]);
    }
  }
  for (const folder of graph.keys()) visit(folder, []);
  return cycles;
}

process.chdir(process.argv[2] ?? path.join(import.meta.dirname, ".."));
const { output } = await cruise(
  ["app", "components", "lib"],
  {
    // dependency-cruiser cannot use TypeScript 7, which has no JavaScript API.
    parser: "swc",
    validate: true,
    ruleSet: { forbidden },
    skipAnalysisNotInRules: true,
    doNotFollow: { path: "node_modules|^lib/server/generated/" },
    exclude: { path: "\\.test\\.tsx?$|/testing/" },
  },
  { alias: { "@": process.cwd() }, exportsFields: ["exports"], conditionNames: ["import", "default"] },
);
const breaches = [
  ...output.summary.violations.map(({ rule, from, to }) => `${rule.name}: ${from} → ${to}`),
  ...findFolderCycles(output.modules),
];
console.log(breaches.join("\n") || `The imports of ${output.modules.length} modules keep to the boundaries.`);
if (breaches.length > 0) process.exitCode = 1;
