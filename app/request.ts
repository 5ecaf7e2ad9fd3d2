import { headers } from "next/headers";
import { forbidden, notFound, redirect } from "next/navigation";
import { cache } from "react";
import { signInHref } from "@/lib/publishing/addresses";
import { hasRole, type Role, type User } from "@/lib/publishing/people";
import { currentSignIn } from "@/lib/server/auth/sign-in";
import { movedPath } from "@/lib/server/queries/redirects";
import { mayRead } from "@/lib/server/queries/view-page";
import { currentEdition } from "@/lib/server/site/editions";
import { forEdition } from "@/lib/server/site/published-cache";
import { getSettings, type SiteSettings } from "@/lib/server/site/settings";

export interface SiteRequest {
  user: User | null;
  settings: SiteSettings;
}

const edition = cache(currentEdition);

/** What `load` gives every reader alike, reused until the published site changes. An author's is always loaded. */
export async function sharedByReaders<T>(key: string, load: () => Promise<T>): Promise<T> {
  const { user, settings } = await currentRequest();
  const isReader = mayRead(user, settings) && !hasRole(user, "author");
  return forEdition(isReader ? await edition() : null, key, load);
}

/** Who is asking, and the site's settings. Read once for each request. */
export const currentRequest = cache(async (): Promise<SiteRequest> => {
  const requestHeaders = await headers();
  const [signIn, settings] = await Promise.all([
    currentSignIn(requestHeaders),
    edition().then((now) => forEdition(now, "settings", getSettings)),
  ]);
  return { user: signIn?.user ?? null, settings };
});

/** Sends the signed-out to sign in and then back to `returnTo`, and answers 403 to too low a role. */
export async function requireUser(least: Role, returnTo: string): Promise<SiteRequest & { user: User }> {
  const { user, settings } = await currentRequest();
  if (!user) redirect(signInHref(returnTo));
  if (!hasRole(user, least)) forbidden();
  return { user, settings };
}

/** For an address with no page: goes on to where that page has moved, or else answers 404. */
export async function followMove(path: string | null, hrefOf: (page: { path: string }) => string): Promise<never> {
  const moved = await movedPath((await currentRequest()).user, path);
  return moved === null ? notFound() : redirect(hrefOf({ path: moved }));
}
