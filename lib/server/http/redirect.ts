/** A redirect that carries along the cookies that `answer` sets. */
export function seeOther(location: string, answer?: Response): Response {
  const headers = new Headers({ Location: location, "Cache-Control": "no-store" });
  for (const cookie of answer?.headers.getSetCookie() ?? []) headers.append("Set-Cookie", cookie);
  return new Response(null, { status: 303, headers });
}
