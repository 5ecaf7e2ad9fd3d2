import type { IncomingMessage, ServerResponse } from "node:http";
import { messages } from "@/lib/publishing/messages";
import { HTTP_STATUS, type Outcome } from "@/lib/publishing/replies";
import { currentSignIn } from "@/lib/server/access/sign-in";
import { companyConfig } from "@/lib/server/accounts/company-config";
import { ADDRESS_HEADER } from "@/lib/server/http/address";
import { ACTION_BODY_BYTES, SMALL_BODY_BYTES, tooLarge } from "@/lib/server/http/body";
import { FOREIGN_ORIGIN, isOwnOrigin } from "@/lib/server/http/origin";
import { maySendWork } from "@/lib/server/pages/commands/lost-access";
import { clientAddress, type ProxyTrust } from "../client-address";
import type { Handler } from "./server";
import { setUpWarnings } from "./set-up-warnings";

/** It checks the origin itself, and explains a refusal on the sign-in page. */
const SIGN_IN_FORM = "/api/sign-in";

/** The provider's own page posts this form. It is only turned into a GET, which checks the sign-in's state. */
function isProviderAnswer({ url, method, headers }: IncomingMessage): boolean {
  return (
    url === "/api/auth/callback/company" &&
    method === "POST" &&
    /^application\/x-www-form-urlencoded/i.test(headers["content-type"] ?? "") &&
    companyConfig()?.responseMode === "form_post"
  );
}

function refuse(response: ServerResponse, { outcome, message }: { outcome: Outcome; message: string }): true {
  response.writeHead(HTTP_STATUS[outcome], { "content-type": "application/json", "cache-control": "no-store" });
  response.end(JSON.stringify({ outcome, message }));
  return true;
}

/** Next.js reads the whole body of such a request, at any address, before an action can ask who sent it. */
function mayBeAction({ headers }: IncomingMessage): boolean {
  return headers["next-action"] !== undefined || /^multipart\/form-data/i.test(headers["content-type"] ?? "");
}

async function refuseLargeAction({ headers }: IncomingMessage, response: ServerResponse): Promise<boolean> {
  if (Number(headers["content-length"]) > ACTION_BODY_BYTES) return refuse(response, tooLarge(ACTION_BODY_BYTES));
  const signIn = await currentSignIn(new Headers({ cookie: headers.cookie ?? "" }));
  if (!signIn) return refuse(response, { outcome: "signed-out", message: messages.SignedOut });
  return !(await maySendWork(signIn.user)) && refuse(response, tooLarge(SMALL_BODY_BYTES));
}

/** Runs for every request, on any route: finds the client's address, and checks that a write comes from this site. */
export function gate(trusts: ProxyTrust): Handler {
  const checkSetUp = setUpWarnings();
  return (request, response) => {
    const { headers, method, socket } = request;
    const forwardedFor = String(headers["x-forwarded-for"] ?? "");
    headers[ADDRESS_HEADER] = clientAddress(socket.remoteAddress ?? "", forwardedFor, trusts);
    delete headers["x-forwarded-host"];
    if (method === "GET" || method === "HEAD") return false;

    const { origin } = headers;
    if (origin === undefined || isOwnOrigin(origin, headers.host)) {
      // Next.js compares an action's origin with this header, or else with Host, which a proxy may have rewritten.
      if (origin !== undefined) headers["x-forwarded-host"] = new URL(origin).host;
      checkSetUp(headers, forwardedFor !== "" && !trusts(clientAddress(socket.remoteAddress ?? "", "", trusts), 0));
    } else if (request.url !== SIGN_IN_FORM && !isProviderAnswer(request)) {
      return refuse(response, { outcome: "forbidden", message: FOREIGN_ORIGIN });
    }
    const mayBeLarge = "transfer-encoding" in headers || Number(headers["content-length"]) > SMALL_BODY_BYTES;
    return mayBeLarge && mayBeAction(request) && refuseLargeAction(request, response);
  };
}
