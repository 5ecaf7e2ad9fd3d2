import { type Auth, type BetterAuthOptions, betterAuth } from "better-auth";
import { prismaAdapter } from "better-auth/adapters/prisma";
import { APIError } from "better-auth/api";
import { MAX_SIGN_IN_HOURS } from "@/lib/publishing/sign-in-rules";
import { db } from "../db";
import { ADDRESS_HEADER } from "../http/address";
import { isOwnOrigin } from "../http/origin";
import { siteSecret } from "../site/secrets";
import { getSettings, siteOrigin } from "../site/settings";
import { MAX_PASSWORD_LENGTH, MIN_PASSWORD_LENGTH } from "./users";

const HOUR_SECONDS = 60 * 60;

export async function authOptions(): Promise<BetterAuthOptions> {
  return {
    secret: await siteSecret("auth"),
    baseURL: siteOrigin(),
    database: prismaAdapter(db(), { provider: "postgresql" }),
    telemetry: { enabled: false },
    logger: { disabled: true },
    // Its own limits count successes too, and trust X-Forwarded-For. Ours are in attempts.ts.
    rateLimit: { enabled: false },
    advanced: { ipAddress: { ipAddressHeaders: [ADDRESS_HEADER] } },
    // This is the cookie's lifetime. The session's is set below, from the site's rules.
    session: { expiresIn: MAX_SIGN_IN_HOURS * HOUR_SECONDS },
    emailAndPassword: {
      enabled: true,
      disableSignUp: true,
      minPasswordLength: MIN_PASSWORD_LENGTH,
      maxPasswordLength: MAX_PASSWORD_LENGTH,
    },
    trustedOrigins: (request) => {
      const origin = request?.headers.get("origin");
      return request && origin && isOwnOrigin(origin, request.headers.get("host")) ? [origin] : [];
    },
    databaseHooks: {
      session: {
        create: {
          before: async ({ userId, expiresAt }) => {
            const user = await db().user.findUnique({ where: { id: userId }, select: { disabled: true } });
            if (user?.disabled) {
              throw new APIError("FORBIDDEN", { message: "This account is disabled. Ask an administrator." });
            }
            const limit = Date.now() + (await getSettings()).signInHours * HOUR_SECONDS * 1000;
            return { data: { expiresAt: new Date(Math.min(expiresAt.getTime(), limit)) } };
          },
        },
      },
    },
  };
}

let instance: Auth | undefined;

export async function getAuth(): Promise<Auth> {
  if (instance) return instance;
  const options = await authOptions();
  instance ??= betterAuth(options);
  return instance;
}

/** Our routes choose the endpoint and build the body, so no request reaches better-auth unchanged. A body means POST. */
export function callAuth(auth: Auth, endpoint: string, sent: Headers, body?: object): Promise<Response> {
  const headers = new Headers(sent);
  headers.set("content-type", "application/json");
  headers.delete("content-length");
  const init = body ? { method: "POST", headers, body: JSON.stringify(body) } : { headers };
  return auth.handler(new Request(`${siteOrigin()}/api/auth${endpoint}`, init));
}
