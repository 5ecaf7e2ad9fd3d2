import { type Auth, type BetterAuthOptions, betterAuth } from "better-auth";
import { prismaAdapter } from "better-auth/adapters/prisma";
import { APIError } from "better-auth/api";
import { db } from "../db";
import { siteSecret } from "../site/secrets";
import { siteOrigin } from "../site/settings";
import { isOwnOrigin } from "./origin";
import { MAX_PASSWORD_LENGTH, MIN_PASSWORD_LENGTH } from "./users";

const DAY_SECONDS = 24 * 60 * 60;

function options(secret: string): BetterAuthOptions {
  return {
    secret,
    baseURL: siteOrigin(),
    database: prismaAdapter(db(), { provider: "postgresql" }),
    telemetry: { enabled: false },
    logger: { disabled: true },
    rateLimit: { enabled: false },
    session: { expiresIn: 14 * DAY_SECONDS, updateAge: DAY_SECONDS },
    emailAndPassword: {
      enabled: true,
      disableSignUp: true,
      minPasswordLength: MIN_PASSWORD_LENGTH,
      maxPasswordLength: MAX_PASSWORD_LENGTH,
    },
    // A name appears in histories and the audit log, so only an admin changes it. Passwords have an audited route.
    disabledPaths: ["/update-user", "/change-password"],
    trustedOrigins: (request) => {
      const origin = request?.headers.get("origin");
      return request && origin && isOwnOrigin(origin, request.headers.get("host")) ? [origin] : [];
    },
    databaseHooks: {
      session: {
        create: {
          before: async ({ userId }) => {
            const user = await db().user.findUnique({ where: { id: userId }, select: { disabled: true } });
            if (user?.disabled) {
              throw new APIError("FORBIDDEN", { message: "This account is disabled. Ask an administrator." });
            }
          },
        },
      },
    },
  };
}

let instance: Auth | undefined;

export async function getAuth(): Promise<Auth> {
  const secret = await siteSecret("auth");
  instance ??= betterAuth(options(secret));
  return instance;
}
