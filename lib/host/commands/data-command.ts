import { Command, Option } from "commander";

/** A subcommand with the flags that say which site it works on; pass its options to `withDatabase`. */
export function dataCommand(name: string): Command {
  return new Command(name)
    .addOption(
      new Option("--data-dir <folder>", "where the site's data is (default: .holdfast/site)").env("HOLDFAST_DATA_DIR"),
    )
    .option("--demo", "use the demo site, whose data is kept apart");
}
