import { type Command, Option } from "commander";
import { COMPANY_HELP } from "@/lib/server/auth/company-config";
import { parseSiteConfig } from "../config";
import { stopRequested } from "../shutdown";
import { type Launcher, startSite } from "../site";
import { dataCommand } from "./data-command";

export function startCommand(launcher: Launcher): Command {
  return dataCommand("start")
    .description("start the database and serve the site")
    .addOption(new Option("--port <number>", "the port to listen on; 0 picks a free one (default: 3000)").env("PORT"))
    .addOption(new Option("--host <address>", "the address to listen on (default: 127.0.0.1)").env("HOLDFAST_HOST"))
    .addOption(new Option("--url <origin>", "the address that people open, if it differs").env("HOLDFAST_URL"))
    .addOption(
      new Option(
        "--trust-proxy <proxies>",
        "how many proxies stand in front of the site, or their addresses (default: none)",
      ).env("HOLDFAST_TRUST_PROXY"),
    )
    .addHelpText("after", COMPANY_HELP)
    .action((options: unknown) => start(options, launcher));
}

async function start(options: unknown, launcher: Launcher): Promise<void> {
  const config = parseSiteConfig(options, process.env);
  const stop = stopRequested();
  const starting = startSite(config, launcher, console.log);
  const site = await Promise.race([starting, stop]);
  // Every step of a start can be cut short: the database stops by itself when this process ends.
  if (!site) process.exit(0);

  console.log(`\nHoldfast is ready at ${site.origin} (Ctrl-C stops it)`);
  if (config.demo) console.log(`This is the demo. Choose an account at ${site.origin}/sign-in`);
  if (site.setupPath) console.log(`Create the admin account with this one-time link:\n${site.origin}${site.setupPath}`);

  const failure = await Promise.race([site.failed, stop]);
  if (!failure) console.log("Stopping…");
  await site.close();
  if (failure) throw failure;
  // Next.js leaves timers running.
  process.exit(0);
}
