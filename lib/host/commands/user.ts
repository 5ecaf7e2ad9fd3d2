import { text } from "node:stream/consumers";
import { Command, Option } from "commander";
import { ROLES } from "@/lib/publishing/people";
import type { Context } from "@/lib/server/access/context";
import { LINK_DAYS } from "@/lib/server/accounts/links";
import {
  type Access,
  addUser,
  changeUser,
  newUserSchema,
  resetPassword,
  roleSchema,
} from "@/lib/server/accounts/manage-users";
import { createToken, listTokens, newTokenSchema, revokeToken } from "@/lib/server/accounts/personal-tokens";
import { changeSignInRules } from "@/lib/server/accounts/sign-in-rules";
import { endSignIns } from "@/lib/server/accounts/sign-ins";
import { listUsers } from "@/lib/server/accounts/user-list";
import { emailSchema } from "@/lib/server/accounts/users";
import { db } from "@/lib/server/db";
import { everyRow } from "@/lib/server/lists";
import { parseInput } from "@/lib/server/refusal";
import { siteOrigin } from "@/lib/server/site/settings";
import { parseSiteConfig } from "../config";
import { asSystem, dataCommand } from "./data-command";
import { printTable } from "./print-table";

interface AccessOptions {
  passwordStdin?: boolean;
  url?: string;
}

const EXAMPLES = `
Examples:
  holdfast user add editor@example.com --name "News Editor" --role author
  holdfast user reset-password editor@example.com
  holdfast user reset-password editor@example.com --password-stdin < password.txt
  holdfast user set-role editor@example.com approver
  holdfast user add-token editor@example.com "Nightly news"

The roles are ${ROLES.join(", ")}. Each command takes --data-dir and --demo, and works while the site runs.
"holdfast user COMMAND --help" lists a command's options.`;

async function idOf(address: string): Promise<string> {
  const email = parseInput(emailSchema, address);
  const user = await db().user.findUnique({ where: { email }, select: { id: true } });
  if (!user) throw new Error(`There is no account for ${email}. "holdfast user list" shows all accounts.`);
  return user.id;
}

async function passwordFromStdin(): Promise<string> {
  if (process.stdin.isTTY) throw new Error("--password-stdin reads a pipe or a file. Leave it out to get a link.");
  // The decoder drops a byte order mark. A final line ending is not part of the password.
  const password = (await text(process.stdin)).replace(/[\r\n]+$/, "");
  if (/[\r\n\0]/.test(password)) throw new Error("The password must be one line of UTF-8 text.");
  return password;
}

/** Runs a command that ends in a password or a link. A link stands alone on the last line, for scripts. */
async function giveAccess(
  options: AccessOptions,
  done: string,
  work: (context: Context, password?: string) => Promise<Access>,
): Promise<void> {
  const { url } = parseSiteConfig({ url: options.url }, {});
  const password = options.passwordStdin ? await passwordFromStdin() : undefined;
  await asSystem(options, async (context) => {
    const { link } = await work(context, password);
    if ((await db().siteSettings.findFirst())?.allowPasswords === false) {
      console.log('Passwords are switched off on this site. "holdfast user allow-passwords" switches them on.');
    }
    if (link === null) return console.log(`${done} The password is set.`);
    const origin = url ?? (await db().siteSettings.findFirst())?.origin ?? siteOrigin();
    console.log(`${done} This link sets the password; it works once, within ${LINK_DAYS} days:\n${origin}${link}`);
  });
}

function accessCommand(name: string): Command {
  return dataCommand(name)
    .argument("<email>", "the address that the user signs in with")
    .option("--password-stdin", "read the password from standard input instead of printing a link")
    .addOption(
      new Option("--url <origin>", "the origin of the link (default: where the site last ran)").env("HOLDFAST_URL"),
    );
}

async function printUsers({ user }: Context): Promise<void> {
  const lines = [["EMAIL", "ROLE", "STATUS", "NAME"]];
  for await (const { email, role, status, name } of everyRow((page) =>
    listUsers(user, { q: "", role: undefined, page }),
  )) {
    lines.push([email, role, status, name]);
  }
  printTable(lines, [0, 8, 8]);
}

function tokenCommand(verb: string, work: (context: Context, userId: string, name: string) => Promise<void>): Command {
  return dataCommand(`${verb}-token`)
    .argument("<email>", "the user whom the script acts as")
    .argument("<name>", "the token's name, as /account lists it")
    .action((email: string, typed: string, options: object) => {
      const { name } = parseInput(newTokenSchema, { name: typed });
      return asSystem(options, async (context) => work(context, await idOf(email), name));
    });
}

async function printNewToken(context: Context, userId: string, name: string): Promise<void> {
  const { token } = await createToken(context, name, userId);
  console.log(`Send this token to /_api as "Authorization: Bearer". It is not shown again:\n${token}`);
}

async function revokeNamedToken(context: Context, userId: string, name: string): Promise<void> {
  const tokens = await listTokens(userId);
  const id = tokens.find((token) => token.name === name)?.id;
  const names = tokens.map((token) => JSON.stringify(token.name)).join(", ") || "none";
  if (!id) throw new Error(`This user has no token of that name. They have: ${names}.`);
  await revokeToken(context, id, userId);
  console.log("The token is revoked.");
}

export function userCommand(): Command {
  const add = accessCommand("add")
    .description("add a user, and print a one-time link by which they choose a password")
    .option("--name <name>", "shown in version histories (default: the address up to its @)")
    .addOption(new Option("--role <role>", "what they may do").choices(ROLES).default("author"))
    .action((email: string, options: AccessOptions & { name?: string; role: string }) => {
      const name = options.name ?? (email.split("@")[0] || email);
      const details = parseInput(newUserSchema, { email, name, role: options.role });
      return giveAccess(options, `Added ${details.email} as ${details.role}.`, (context, password) =>
        addUser(context, details, password),
      );
    });
  const reset = accessCommand("reset-password")
    .description("print a one-time link by which a user chooses a new password")
    .action((email: string, options: AccessOptions) =>
      giveAccess(options, `Resetting the password of ${email}.`, async (context, password) =>
        resetPassword(context, await idOf(email), password),
      ),
    );
  const setRole = dataCommand("set-role")
    .description("change a user's role, at once")
    .argument("<email>", "the user's address")
    .argument("<role>", ROLES.join(", "))
    .action((email: string, typed: string, options: object) => {
      const role = parseInput(roleSchema, typed.toLowerCase());
      return asSystem(options, async (context) => {
        await changeUser(context, await idOf(email), { role });
        console.log(`${email} now has the ${role} role.`);
      });
    });
  const list = dataCommand("list")
    .description("list every account with its role and status")
    .action((options: object) => asSystem(options, printUsers));
  const signOut = dataCommand("sign-out")
    .description("end all of a user's sign-ins, at once")
    .argument("<email>", "the user's address")
    .action((email: string, options: object) =>
      asSystem(options, async (context) => {
        console.log(`Sign-ins ended: ${(await endSignIns(context, await idOf(email))).ended}.`);
      }),
    );
  const allowPasswords = dataCommand("allow-passwords")
    .description("switch passwords back on, for when company sign-in fails")
    .action((options: object) =>
      asSystem(options, async (context) => {
        await changeSignInRules(context, { allowPasswords: true });
        console.log('Passwords are on. "holdfast user reset-password EMAIL" gives one to someone who has none.');
      }),
    );
  const tokens = [
    tokenCommand("add", printNewToken).description("print a new personal token for scripts"),
    tokenCommand("revoke", revokeNamedToken).description("revoke a personal token, at once"),
  ];

  const user = new Command("user").description("add users, reset passwords, set roles and issue tokens");
  for (const command of [add, reset, setRole, list, signOut, allowPasswords, ...tokens]) user.addCommand(command);
  return user.addHelpText("after", EXAMPLES);
}
