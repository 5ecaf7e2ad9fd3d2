import { Command } from "commander";
import { startCommand } from "./commands/start";
import { userCommand } from "./commands/user";
import { describeError } from "./errors";
import type { Launcher } from "./site";

export async function main(argv: string[], launcher: Launcher): Promise<void> {
  const program = new Command("holdfast").description("A publishing-page CMS that never loses an author's words.");
  program.addCommand(startCommand(launcher));
  program.addCommand(userCommand());

  try {
    await program.parseAsync(argv);
  } catch (error) {
    console.error(process.env.HOLDFAST_DEBUG ? error : describeError(error));
    process.exit(1);
  }
}
