import { existsSync, readdirSync, readFileSync, readlinkSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";

/**
 * Next.js loads the packages that it does not bundle under made-up names, such as `pg-587764f78a6c7a9c`, by way of
 * symbolic links in `.next/node_modules`. `npm pack` drops links, and an installed package may be read-only, so the
 * build is given the real names instead.
 * @type {(build: string, dependencies: string[]) => void}
 */
export function nameExternals(build, dependencies) {
  const links = path.join(build, "node_modules");
  if (!existsSync(links)) return;
  const renames = readdirSync(links)
    .flatMap((name) => (name[0] === "@" ? readdirSync(path.join(links, name)).map((end) => `${name}/${end}`) : name))
    .map((alias) => {
      const target = readlinkSync(path.join(links, alias)).replaceAll("\\", "/");
      const name = target.split("node_modules/").at(-1).replace(/\/$/, "");
      if (!dependencies.includes(name)) throw new Error(`The site loads ${name} at run time: add it to dependencies.`);
      return [alias, name];
    });

  for (const entry of readdirSync(path.join(build, "server"), { recursive: true, encoding: "utf8" })) {
    if (!entry.endsWith(".js")) continue;
    const file = path.join(build, "server", entry);
    const code = readFileSync(file, "utf8");
    const renamed = renames.reduce((text, [alias, name]) => text.replaceAll(alias, name), code);
    if (renamed !== code) writeFileSync(file, renamed);
  }
  rmSync(links, { recursive: true });
}

/**
 * The settings that Next.js reads at run time name the folder it built in, though it has no use for that name.
 * @type {(build: string) => void}
 */
export function forgetBuildFolder(build) {
  const file = path.join(build, "required-server-files.json");
  const settings = JSON.parse(readFileSync(file, "utf8"));
  const folders = [settings.appDir, settings.config.outputFileTracingRoot, settings.config.repoRoot];
  const relative = (_key, value) => (value && folders.includes(value) ? "." : value);
  writeFileSync(file, JSON.stringify(settings, relative));
}
