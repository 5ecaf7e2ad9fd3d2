import { signInHref } from "@/lib/publishing/addresses";
import { currentSignIn } from "@/lib/server/access/sign-in";
import { seeOther } from "@/lib/server/http/redirect";
import { markReadSchema, openNotice } from "@/lib/server/notices/inbox";

const INBOX = "/account/inbox";

/** The inbox's link to an unread notice. It has no digest, so it marks nothing if followed from another site. */
export async function GET({ headers, url }: Request): Promise<Response> {
  const signIn = await currentSignIn(headers);
  if (!signIn) return seeOther(signInHref(INBOX));
  const id = markReadSchema.safeParse({ id: new URL(url).searchParams.get("id") }).data?.id;
  const isOurs = (headers.get("sec-fetch-site") ?? "same-origin") === "same-origin";
  return seeOther((id && isOurs && (await openNotice(signIn.user, id))) || INBOX);
}
