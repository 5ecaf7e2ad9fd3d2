import { AsyncLocalStorage } from "node:async_hooks";
import { setTimeout as delay } from "node:timers/promises";
import { type Auth, type BetterAuthOptions, betterAuth } from "better-auth";
import { genericOAuth } from "better-auth/plugins/generic-oauth";
import * as z from "zod/mini";
import { returnPath } from "@/lib/publishing/addresses";
import { type CompanyOffer, problemHref, type SignInProblem } from "@/lib/publishing/sign-in-problems";
import { currentSignIn } from "../access/sign-in";
import { answerForm, readForm } from "../http/form-route";
import { seeOther } from "../http/redirect";
import { log, loggableError } from "../log";
import { siteOrigin } from "../site/settings";
import { authOptions, callAuth } from "./better-auth";
import { hasGaps, readClaims } from "./company-claims";
import { type CompanyConfig, companyConfig } from "./company-config";
import { admit, COMPANY, identityOf } from "./company-identity";
import {
  askUserInfo,
  discoveryUrl,
  type Endpoints,
  exchangeCode,
  findEndpoints,
  PROVIDER_TIMEOUT_MS,
  rawClaimsSchema,
} from "./company-provider";

/** Passes a callback's context into better-auth's hook, and the hook's refusal back out. */
const callbacks = new AsyncLocalStorage<{
  signedInAs: string | null;
  problem?: SignInProblem;
  claimNames?: string[];
}>();

/** The address is absolute, because the provider sends people back to this origin alone. */
export function companyOffer(): CompanyOffer | null {
  const config = companyConfig();
  return config && { label: config.label, href: `${siteOrigin()}/api/sign-in/company` };
}

/** better-auth has verified the token by now. */
function payloadOf(idToken: string): unknown {
  return JSON.parse(Buffer.from(idToken.split(".")[1] ?? "", "base64url").toString());
}

async function options(config: CompanyConfig, endpoints: Endpoints): Promise<BetterAuthOptions> {
  const provider = genericOAuth({
    config: [
      {
        providerId: COMPANY,
        discoveryUrl: discoveryUrl(config),
        clientId: config.clientId,
        clientSecret: config.clientSecret,
        authentication: "basic",
        scopes: config.scopes,
        ...(config.responseMode === "form_post" && { responseMode: config.responseMode }),
        pkce: true,
        requireIdTokenVerification: true,
        disableSignUp: true,
        accountSubject: ({ profile }) => identityOf(config, profile.sub),
        getToken: (grant) => exchangeCode(config, endpoints, grant),
        // `admit` makes every account and connection. With no user, better-auth goes no further.
        getUserInfo: async ({ idToken, accessToken }) => {
          const callback = callbacks.getStore();
          if (!callback || !idToken) return null;
          const raw = rawClaimsSchema.parse(payloadOf(idToken));
          const userInfo = hasGaps(config, raw) ? await askUserInfo(endpoints, accessToken) : {};
          const claims = readClaims(config, raw, userInfo);
          const admitted = await admit(config, claims, callback.signedInAs);
          if (typeof admitted === "object") {
            return { id: admitted.id, sub: claims?.subject, email: admitted.email, emailVerified: true };
          }
          const lacksAnswer = userInfo === null && ["company-no-email", "company-unverified"].includes(admitted);
          callback.problem = lacksAnswer ? "company-unreachable" : admitted;
          callback.claimNames = Object.keys({ ...raw, ...userInfo });
          return null;
        },
      },
    ],
  });
  return {
    ...(await authOptions()),
    plugins: [provider],
    // Starting a sign-in writes nothing, and the provider's tokens are never stored.
    account: { storeStateStrategy: "cookie", updateAccountOnSignIn: false, accountLinking: { enabled: false } },
  };
}

async function discover(config: CompanyConfig): Promise<Auth | null> {
  const endpoints = await findEndpoints(config);
  if (!endpoints) return null;
  const auth = betterAuth(await options(config, endpoints));
  const context = await Promise.race([auth.$context, delay(PROVIDER_TIMEOUT_MS, null, { ref: false })]);
  if (context?.socialProviders[0]?.issuer === endpoints.issuer) return auth;
  log.error({ issuer: config.issuer }, "the sign-in provider's discovery document could not be used");
  return null;
}

/** Keyed by the settings that each instance was made with. */
const discovered = new Map<string, Promise<Auth | null>>();

/** Separate from the instance for passwords, and made on first use, so that a provider's outage blocks nothing else. */
async function companyAuth(): Promise<Auth | null> {
  const config = companyConfig();
  if (!config) return null;
  const key = JSON.stringify(config);
  const pending =
    discovered.get(key) ??
    discover(config).catch((error) => {
      log.error({ error: loggableError(error) }, "company sign-in could not be prepared");
      return null;
    });
  discovered.set(key, pending);
  const auth = await pending;
  if (!auth) discovered.delete(key);
  return auth;
}

/** Sends the browser to the provider. */
export async function startCompanySignIn({ headers, url }: Request): Promise<Response> {
  const next = returnPath(new URL(url).searchParams.get("next"));
  const signInPage = `/sign-in?${new URLSearchParams({ next })}`;
  // It can connect an identity to whoever is signed in, so another site may not trigger it.
  if (headers.get("sec-fetch-site")?.endsWith("-site") || !companyConfig()) return seeOther(signInPage);
  const auth = await companyAuth();
  if (!auth) return seeOther(problemHref("company-unreachable", next));
  // On success or failure, `finishCompanySignIn` reads `next` from this address.
  const callbackURL = siteOrigin() + signInPage;
  const body = { provider: COMPANY, callbackURL, errorCallbackURL: callbackURL, disableRedirect: true };
  const answer = await callAuth(auth, "/sign-in/social", new Headers(), body);
  const target = z.object({ url: z.string() }).safeParse(await answer.json().catch(() => null)).data;
  return target ? seeOther(target.url, answer) : seeOther(problemHref("company-failed", next));
}

function problemFor(error: string): SignInProblem {
  if (error === "access_denied") return "company-denied";
  return error.startsWith("state_") ? "company-expired" : "company-failed";
}

const ANSWER_FIELDS = ["code", "state", "iss", "error", "error_description"];

/** A browser sends none of our cookies with the provider's form, but does with the GET that this turns it into. */
export function relayPostedAnswer(request: Request): Promise<Response> {
  const address = async (): Promise<string> => {
    const fields = [...(await readForm(request))].filter(([name]) => ANSWER_FIELDS.includes(name));
    return `/api/auth/callback/${COMPANY}?${new URLSearchParams(fields)}`;
  };
  return answerForm(address, () => "/sign-in");
}

/** Takes the browser back from the provider: on to where it was going, or to the sign-in page with the cause. */
export async function finishCompanySignIn({ headers, url }: Request): Promise<Response> {
  const auth = await companyAuth();
  if (!auth) return seeOther(problemHref("company-unreachable", "/"));
  const callback: ReturnType<typeof callbacks.getStore> = {
    signedInAs: (await currentSignIn(headers))?.user.id ?? null,
  };
  const answer = await callbacks.run(callback, () =>
    callAuth(auth, `/callback/${COMPANY}${new URL(url).search}`, headers),
  );
  const location = answer.headers.get("location");
  const query = new URL(location ?? "/", siteOrigin()).searchParams;
  const next = returnPath(query.get("next"));
  const error = location === null ? `status ${answer.status}` : query.get("error");
  if (error === null) return seeOther(next, answer);
  const description = query.get("error_description")?.slice(0, 400);
  log.warn(
    { cause: callback.problem ?? error.slice(0, 60), description, claims: callback.claimNames },
    "company sign-in refused",
  );
  return seeOther(problemHref(callback.problem ?? problemFor(error), next), answer);
}
