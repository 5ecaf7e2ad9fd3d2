import type { Command } from "commander";
import { checkArchive, restore } from "../backup/restore";
import { type DataConfig, parseDataConfig } from "../config";
import { reachDatabase } from "../database/open";
import { hasCluster } from "../embedded/cluster";
import { silent } from "../report";
import { dataCommand } from "./data-command";

type Options = { demo?: boolean; dataDir?: string };

export function restoreCommand(): Command {
  return dataCommand("restore")
    .description("bring a backup back into a stopped site that is new, or has only its welcome page")
    .argument("<file>", "an archive that `holdfast backup` wrote, with this release or an older one")
    .action(async (file: string, options: Options) => {
      const asked = parseDataConfig(options, process.env);
      console.log(`Checking ${file}…`);
      const archive = await checkArchive(file, console.log);
      const { demo, createdAt } = archive.manifest;
      refuseOtherKind(asked, demo);

      const database = await reachDatabase(parseDataConfig({ ...options, demo }, process.env), "restore", silent);
      try {
        console.log(`Restoring the ${demo ? "demo" : "site"} as it was at ${createdAt.replace(/\.\d+/, "")}…`);
        await restore(database.url, archive, console.log);
      } finally {
        await database.close();
      }
      const how = asked.databaseUrl ? "Start it, with the same DATABASE_URL" : "Start it";
      console.log(`Restored. ${how}:\n${startLine(asked.databaseUrl ? { demo } : { ...options, demo })}`);
    });
}

/** The archive decides whether it becomes a demo or a real site, so the demo's public passwords never open a real one. */
function refuseOtherKind(asked: DataConfig, demo: boolean): void {
  if (asked.demo && !demo) throw new Error("This is a backup of a real site, not of the demo. Leave out --demo.");
  if (demo && !asked.demo && !asked.databaseUrl && hasCluster(asked.folder)) {
    throw new Error(
      `This is a backup of the demo, and ${asked.folder} is not empty: it holds a real site. Add --demo to restore it beside that site, or choose a new --data-dir.`,
    );
  }
}

function startLine({ demo, dataDir }: Options): string {
  const start = process.env.npm_lifecycle_event === "cli" ? "npm start --" : "holdfast start";
  const folder = dataDir && `--data-dir ${/^[\w./-]+$/.test(dataDir) ? dataDir : `"${dataDir}"`}`;
  return [start, demo && "--demo", folder].filter(Boolean).join(" ").replace(/ --$/, "");
}
