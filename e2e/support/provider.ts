import { generateKeyPairSync } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";

export type Claims = { email?: string; email_verified?: boolean; name?: string };

const CLIENT = { client_id: "holdfast", client_secret: "a secret+with/signs~" };
const LOGIN_PAGE = `<!doctype html><title>Provider</title><form method="post">
  <label>Staff number <input name="subject"></label><button>Log in</button><button name="cancel">Cancel</button></form>`;

/** A real OpenID provider on loopback, which answers 503 until `open` is called. `staff` is its directory, by subject. */
export async function startProvider(staff: Record<string, Claims>) {
  let answer = (_: IncomingMessage, response: ServerResponse): unknown => response.writeHead(503).end();
  const server = createServer((request, response) => answer(request, response));
  await once(server.listen(0, "127.0.0.1"), "listening");
  // Under another name than the site's, so that the browser treats it as another site.
  const issuer = `http://localhost:${(server.address() as AddressInfo).port}`;

  async function open(siteUrl: string): Promise<void> {
    const { default: Provider } = await import("oidc-provider");
    const provider = new Provider(issuer, {
      clients: [{ ...CLIENT, redirect_uris: [`${siteUrl}/api/auth/callback/company`] }],
      jwks: { keys: [generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ format: "jwk" })] },
      cookies: { keys: ["for tests"] },
      pkce: { required: () => true },
      claims: { email: ["email", "email_verified"], profile: ["name"] },
      features: { devInteractions: { enabled: false } },
      ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
      findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, ...staff[sub] }) }),
    });
    const logIn = async (request: IncomingMessage, response: ServerResponse) => {
      if (request.method === "GET") return response.writeHead(200, { "content-type": "text/html" }).end(LOGIN_PAGE);
      const form = new URLSearchParams(await text(request));
      if (form.has("cancel")) return provider.interactionFinished(request, response, { error: "access_denied" });
      const accountId = String(form.get("subject"));
      const grant = new provider.Grant({ accountId, clientId: CLIENT.client_id });
      grant.addOIDCScope("openid email profile");
      return provider.interactionFinished(request, response, {
        login: { accountId },
        consent: { grantId: await grant.save() },
      });
    };
    const protocol = provider.callback();
    answer = (request, response) => (request.url?.startsWith("/interaction/") ? logIn : protocol)(request, response);
  }

  return {
    open,
    env: {
      HOLDFAST_OIDC_ISSUER: issuer,
      HOLDFAST_OIDC_CLIENT_ID: CLIENT.client_id,
      HOLDFAST_OIDC_CLIENT_SECRET: CLIENT.client_secret,
    },
    close: () => server.close().closeAllConnections(),
  };
}
