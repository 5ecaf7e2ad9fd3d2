import { DEMO_ACCOUNTS, DEMO_PASSWORD } from "@/lib/publishing/demo-accounts";
import { createUser, hashedPassword, storePassword } from "../auth/users";
import { db } from "../db";
import { seedWelcome } from "./seed-welcome";

/** Returns the id of the home page. */
export async function seedDemo(): Promise<string> {
  const passwordHash = await hashedPassword(DEMO_PASSWORD);
  await db().$transaction(async (tx) => {
    for (const account of DEMO_ACCOUNTS) {
      if (await tx.user.findUnique({ where: { email: account.email } })) continue;
      await storePassword(tx, (await createUser(tx, account)).id, passwordHash);
    }
  });
  return seedWelcome();
}
