import type { Command } from "commander";
import { hasBeenPrepared } from "@/lib/server/site/settings";
import { exportSite } from "@/lib/sharepoint/export/export-site";
import { withDatabase } from "../database/open";
import { exitOnStop } from "../shutdown";
import { dataCommand } from "./data-command";
import { progressLine } from "./progress-line";

export function exportCommand(): Command {
  return dataCommand("export")
    .description("write the pages as HTML, with their pictures and files, in a form that import reads back")
    .argument("<folder>", "a new or empty folder")
    .action(async (folder: string, flags: object) => {
      exitOnStop(`The export was interrupted, and ${folder} is incomplete.`);
      const line = progressLine();
      const { pages, media } = await withDatabase(flags, async () => {
        if (!(await hasBeenPrepared()))
          throw new Error("There is no site here. Name its folder with --data-dir, or set DATABASE_URL.");
        return exportSite(folder, (done, total) => line.show(`Wrote ${done} of ${total} pages`));
      }).finally(line.clear);
      console.log(`Wrote ${folder}. Pages: ${pages}. Pictures and files: ${media}. It holds drafts: keep it private.`);
    });
}
