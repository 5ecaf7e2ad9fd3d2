import { redeemLink, redeemLinkSchema } from "@/lib/server/accounts/links";
import { readJson } from "@/lib/server/http/body";
import { comesFromThisSite, FOREIGN_ORIGIN } from "@/lib/server/http/origin";
import { respond } from "@/lib/server/http/routes";
import { Refusal } from "@/lib/server/refusal";

/** The link's token replaces the sign-in and digest that other writes need. */
export function POST(request: Request) {
  return respond(async () => {
    if (!comesFromThisSite(request.headers)) throw new Refusal("forbidden", FOREIGN_ORIGIN);
    return redeemLink(await readJson(request, redeemLinkSchema));
  });
}
