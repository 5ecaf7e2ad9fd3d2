/** The host sets it on every request, over whatever the client sent. */
export const ADDRESS_HEADER = "x-holdfast-address";

export function addressOf(headers: Headers): string {
  return headers.get(ADDRESS_HEADER) ?? "";
}
