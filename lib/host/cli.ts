import { inspect } from "node:util";
import { Command } from "commander";
import { backupCommand } from "./commands/backup";
import { exportCommand } from "./commands/export";
import { importCommand } from "./commands/import";
import { restoreCommand } from "./commands/restore";
import { startCommand } from "./commands/start";
import { userCommand } from "./commands/user";
import { describeError } from "./errors";
import { referenceHelp } from "./help";
import { release } from "./package-root";
import type { Launcher } from "./site";

export function createProgram(launcher: Launcher): Command {
  const program = new Command("holdfast").description("A publishing-page CMS that never loses an author's words.");
  program.version(release, "-v, --version", "print the release").addHelpText("after", () => referenceHelp(program));
  program.addCommand(startCommand(launcher));
  program.addCommand(userCommand());
  program.addCommand(backupCommand());
  program.addCommand(restoreCommand());
  program.addCommand(importCommand());
  program.addCommand(exportCommand());
  return program;
}

export async function main(argv: string[], launcher: Launcher): Promise<void> {
  // A reader of the output that has gone away, such as `head`, is no reason to stop a site or a backup.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
  try {
    await createProgram(launcher).parseAsync(argv);
  } catch (error) {
    // Not `console.error`, which a started site has pointed at its log.
    process.stderr.write(`${process.env.HOLDFAST_DEBUG ? inspect(error) : describeError(error)}\n`);
    process.exit(1);
  }
}
