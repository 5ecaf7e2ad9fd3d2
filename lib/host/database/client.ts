/** The `application_name` of a running site's connections, by which a restore notices them. */
export const SITE_CONNECTION = "holdfast site";

/** The address of another database on the same server. */
export function siblingUrl(url: string, database: string): string {
  const sibling = new URL(url);
  sibling.pathname = `/${database}`;
  return sibling.href;
}
