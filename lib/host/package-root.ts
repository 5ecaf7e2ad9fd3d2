import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

function findPackage(folder: string): string {
  if (existsSync(path.join(folder, "package.json"))) return folder;
  if (folder === path.dirname(folder)) throw new Error("Holdfast's package.json is missing. Install it again.");
  return findPackage(path.dirname(folder));
}

/** Found by search, because this module runs both from its source folder and bundled into dist/. */
export const packageRoot: string = findPackage(path.dirname(fileURLToPath(import.meta.url)));

export const release: string = JSON.parse(readFileSync(path.join(packageRoot, "package.json"), "utf8")).version;
