import { headers } from "next/headers";
import { forbidden, notFound, redirect } from "next/navigation";
import { cache } from "react";
import { type Ability, can, type Viewer } from "@/lib/publishing/access";
import { signInHref } from "@/lib/publishing/addresses";
import { mayRead } from "@/lib/server/access/policy";
import { siteRequest } from "@/lib/server/http/site-request";
import { type SiteRequest, visits } from "@/lib/server/http/visit";
import { movedPath } from "@/lib/server/pages/view/redirects";

export type { SiteRequest };

/** What Next.js hands a screen. */
export interface QueryProps<Value = unknown> {
  searchParams: Promise<Record<string, Value>>;
}

/** The same, for an address that ends in a page's path. */
export interface PathProps extends QueryProps<string> {
  params: Promise<{ path?: string[] }>;
}

/** The same, for an address that ends in an id. */
export interface IdProps extends QueryProps {
  params: Promise<{ id: string }>;
}

/** Who is asking, and the site's settings. Read once for each request. */
export const currentRequest = cache(async (): Promise<SiteRequest> => {
  const requestHeaders = await headers();
  const { user, settings } = await (visits.getStore()?.request ?? siteRequest(requestHeaders));
  return { user, settings };
});

/** On a private site, sends the signed-out to sign in and then back to `returnTo`. */
export async function requireReader(returnTo: string): Promise<SiteRequest> {
  const request = await currentRequest();
  if (!mayRead(request.user, request.settings)) redirect(signInHref(returnTo));
  return request;
}

/** Sends the signed-out to sign in and then back to `returnTo`, and answers 403 to someone without the ability. */
export async function requireUser(ability: Ability, returnTo: string): Promise<SiteRequest & { user: Viewer }> {
  const { user, settings } = await currentRequest();
  if (!user) redirect(signInHref(returnTo));
  if (!can(user, ability)) forbidden();
  return { user, settings };
}

/** For an address with no page: goes on to where that page has moved, or else answers 404. */
export async function followMove(path: string | null, hrefOf: (page: { path: string }) => string): Promise<never> {
  const moved = await movedPath((await currentRequest()).user, path);
  return moved === null ? notFound() : redirect(hrefOf({ path: moved }));
}
