import { cookies } from "next/headers";
import { createScratchPage, VISITOR_COOKIE, visitorOf } from "@/lib/server/demo/scratch-pages";
import { servedOverHttps } from "@/lib/server/http/origin";
import { emptyRoute } from "@/lib/server/http/routes";
import { newToken } from "@/lib/server/tokens";

const COOKIE_SECONDS = 30 * 24 * 60 * 60;

export const POST = emptyRoute("editPages", async ({ user }) => {
  const jar = await cookies();
  const token = jar.get(VISITOR_COOKIE)?.value || newToken();
  await createScratchPage(visitorOf(user, token));
  jar.set(VISITOR_COOKIE, token, {
    httpOnly: true,
    secure: servedOverHttps(),
    sameSite: "lax",
    maxAge: COOKIE_SECONDS,
  });
  return undefined;
});
