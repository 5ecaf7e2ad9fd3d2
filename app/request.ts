import { headers } from "next/headers";
import { forbidden, redirect } from "next/navigation";
import { cache } from "react";
import { signInHref } from "@/lib/publishing/addresses";
import { hasRole, type Role, type User } from "@/lib/publishing/people";
import { currentSignIn } from "@/lib/server/auth/sign-in";
import { getSettings, type SiteSettings } from "@/lib/server/site/settings";

export interface SiteRequest {
  user: User | null;
  settings: SiteSettings;
}

/** Who is asking, and the site's settings. Read once for each request. */
export const currentRequest = cache(async (): Promise<SiteRequest> => {
  const requestHeaders = await headers();
  const [signIn, settings] = await Promise.all([currentSignIn(requestHeaders), getSettings()]);
  return { user: signIn?.user ?? null, settings };
});

/** Sends the signed-out to sign in and then back to `returnTo`, and answers 403 to too low a role. */
export async function requireUser(least: Role, returnTo: string): Promise<SiteRequest & { user: User }> {
  const { user, settings } = await currentRequest();
  if (!user) redirect(signInHref(returnTo));
  if (!hasRole(user, least)) forbidden();
  return { user, settings };
}
