import type { Command } from "commander";
import { backUp } from "../backup/backup";
import { describeSize } from "../backup/progress";
import { reachDatabase, siteMeantBy } from "../database/open";
import { hasCluster } from "../embedded/cluster";
import { silent } from "../report";
import { exitOnStop } from "../shutdown";
import { dataCommand } from "./data-command";

export function backupCommand(): Command {
  return dataCommand("backup")
    .description("write the whole site to one file, whether or not it is running")
    .argument("<file>", "the archive to write; an existing one is replaced only by a complete one")
    .action(async (file: string, options: object) => {
      const config = siteMeantBy(options);
      if (!config.databaseUrl && !hasCluster(config.folder)) {
        throw new Error(`There is no site in ${config.folder}. Name its folder with --data-dir, or set DATABASE_URL.`);
      }
      exitOnStop("The backup was interrupted.");
      // No migration runs: a backup taken before an upgrade must copy the database as it was, and not change it.
      const database = await reachDatabase(config, "command", config.databaseUrl ? console.log : silent);
      try {
        console.log(config.databaseUrl ? "Backing up…" : `Backing up the site in ${config.folder}…`);
        const size = await backUp(database.url, file, console.log);
        console.log(`Wrote ${file} (${describeSize(size)}). It holds drafts and the site's secrets: keep it private.`);
      } finally {
        await database.close();
      }
    });
}
