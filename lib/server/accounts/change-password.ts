import { verifyPassword } from "better-auth/crypto";
import * as z from "zod/mini";
import type { Context } from "../access/context";
import { db } from "../db";
import { emit } from "../events/emit";
import { Refusal } from "../refusal";
import { tryPassword } from "./attempts";
import { accountEvents } from "./events";
import { lockAccounts } from "./links";
import { hashedPassword, passwordSchema } from "./users";

export const changePasswordSchema = z.object({
  current: z.string().check(z.maxLength(1000)),
  password: passwordSchema,
});

function wrongPassword(): Refusal {
  return new Refusal("malformed", "The current password is not right. If you have lost it, ask an administrator.");
}

/** Changes the user's own password, and ends their links and every sign-in but the current one. */
export async function changePassword(
  { user, digestHash = "" }: Context,
  { current, password }: z.output<typeof changePasswordSchema>,
  address = "",
): Promise<undefined> {
  const credential = { userId: user.id, providerId: "credential" };
  const hash = (await db().account.findFirst({ where: credential }))?.password;
  const check = async (): Promise<boolean> => !!hash && verifyPassword({ hash, password: current });
  if (!(await tryPassword({ email: user.email, address }, check, Boolean))) throw wrongPassword();
  const data = { password: await hashedPassword(password) };
  await db().$transaction(async (tx) => {
    await lockAccounts(tx);
    const { count } = await tx.account.updateMany({ where: { ...credential, password: hash }, data });
    if (count === 0) throw wrongPassword();
    await tx.session.deleteMany({ where: { userId: user.id, digests: { none: { hash: digestHash } } } });
    await tx.oneTimeLink.deleteMany({ where: { userId: user.id } });
    await emit(tx, user, accountEvents.changePassword({ userId: user.id, detail: user.email }));
  });
}
