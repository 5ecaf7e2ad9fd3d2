import { parseUiVersion, UI_COOKIE } from "@/lib/publishing/ui-version";
import { cookieHeader } from "@/lib/server/http/cookie";
import type { Handler } from "./server";

const yearSeconds = 365 * 24 * 60 * 60;

/** `?ui=3` or `?ui=4`, on any address, sets this browser's UI version. Later handlers see it as already set. */
export const uiChoiceHandler: Handler = (request, response) => {
  const query = request.url?.split("?")[1];
  const version = query ? parseUiVersion(new URLSearchParams(query).get("ui")) : null;
  if (version === null) return false;
  const cookie = `${UI_COOKIE}=${version}`;
  const others = (request.headers.cookie ?? "")
    .split(/;\s*/)
    .filter((pair) => pair && !pair.startsWith(`${UI_COOKIE}=`));
  request.headers.cookie = [...others, cookie].join("; ");
  response.appendHeader("set-cookie", cookieHeader(cookie, yearSeconds));
  return false;
};
