import type { Viewer } from "@/lib/publishing/access";
import { currentSignIn, type SignIn } from "../access/sign-in";
import { features } from "../events/feature";
import { currentEdition } from "../site/editions";
import { publishedSettings } from "../site/published-cache";
import type { SiteRequest } from "./visit";

/** A notice about a page that its recipient can no longer see must not show as unread in the header. */
async function withUnread({ user, hasUnreadNotice }: SignIn): Promise<Viewer> {
  if (!hasUnreadNotice) return user;
  const answers = await Promise.all(features().map((feature) => feature.showsUnread?.(user)));
  return answers.includes(true) ? { ...user, hasUnread: true } : user;
}

/** Who is asking, the site's settings, and the edition that those belong to. */
export async function siteRequest(headers: Headers): Promise<SiteRequest & { edition: number | null }> {
  const [signIn, edition] = await Promise.all([currentSignIn(headers), currentEdition()]);
  return { user: signIn && (await withUnread(signIn)), settings: await publishedSettings(edition), edition };
}
