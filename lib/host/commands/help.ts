import type { Command } from "commander";
import { COMPANY_HELP } from "@/lib/server/accounts/company-config";

/** The variables that have no matching flag. The others are listed with their flags. */
const VARIABLES = {
  DATABASE_URL:
    "an external PostgreSQL, as postgresql://USER:PASSWORD@HOST:5432/DATABASE (default: the embedded one, in the data folder)",
  HOLDFAST_SMTP_URL: "the mail server, such as smtp://USER:PASSWORD@HOST:587 (default: no mail)",
  HOLDFAST_MAIL_FROM: "the sender of mails, such as intranet@example.com",
  HOLDFAST_METRICS_TOKEN: "the bearer token for Prometheus metrics at /api/metrics (default: no metrics)",
  HOLDFAST_LOG_LEVEL: "debug, info, warn, error or silent (default: info)",
  HOLDFAST_DEBUG: "if set, print errors whole, with messages that may quote page content",
};

/** The variables that look like ours and that `command` does not read. Company sign-in checks its own. */
export function unknownVariables(command: Command, environment: Record<string, string | undefined>): string[] {
  const known = [...Object.keys(VARIABLES), ...command.options.map(({ envVar }) => envVar)];
  return Object.keys(environment).filter((name) => /^HOLDFAST_(?!OIDC_)/.test(name) && !known.includes(name));
}

const leavesOf = (command: Command): Command[] =>
  command.commands.length === 0 ? [command] : command.commands.flatMap(leavesOf);

/** For the end of `holdfast --help`: every command's arguments and flags, and every variable. */
export function referenceHelp(program: Command): string {
  const help = program.createHelp();
  help.helpWidth = process.stdout.isTTY ? process.stdout.columns : 110;
  const commands = leavesOf(program);
  const isShared = (flags: string): boolean => commands.every(({ options }) => options.some((o) => o.flags === flags));
  const flagsOf = (command: Command, shared: boolean): string[][] =>
    command.options
      .filter(({ flags }) => isShared(flags) === shared)
      .map((option) => [help.optionTerm(option), help.optionDescription(option)]);

  const sections: [string, string[][]][] = [
    ["Options of every command", flagsOf(commands[0] ?? program, true)],
    ...commands.map((command): [string, string[][]] => [
      help.commandUsage(command),
      [
        ...command.registeredArguments.map((it) => [help.argumentTerm(it), help.argumentDescription(it)]),
        ...flagsOf(command, false),
      ],
    ]),
    ["Environment", Object.entries(VARIABLES)],
  ];
  const width = Math.max(...sections.flatMap(([, items]) => items.map(([term = ""]) => term.length)));
  const format = ([term = "", text = ""]: string[]): string => help.formatItem(term, width, text, help);
  return [...sections.map(([title, items]) => ["", title, ...items.map(format)].join("\n")), COMPANY_HELP].join("\n");
}
