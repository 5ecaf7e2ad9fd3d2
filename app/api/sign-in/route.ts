import { POST as authenticate } from "@/app/api/auth/[...all]/route";
import { SIGN_IN_PATH, type SignInProblem, signInProblem } from "@/components/site/sign-in-request";
import { returnPath } from "@/lib/publishing/addresses";
import { comesFromThisSite } from "@/lib/server/auth/origin";
import { readBody, SMALL_BODY_BYTES } from "@/lib/server/http/body";

function seeOther(location: string, cookies: string[] = []): Response {
  const headers = new Headers({ Location: location, "Cache-Control": "no-store" });
  for (const cookie of cookies) headers.append("Set-Cookie", cookie);
  return new Response(null, { status: 303, headers });
}

/** Takes the sign-in form where scripts are off or have not loaded yet, and hands it to the usual route. */
export async function POST(request: Request): Promise<Response> {
  const sent = await readBody(request, SMALL_BODY_BYTES).catch(() => "");
  const form = new URLSearchParams(sent.toString());
  const next = returnPath(form.get("next"));
  const refuse = (problem: SignInProblem): Response => seeOther(`/sign-in?${new URLSearchParams({ problem, next })}`);

  if (!comesFromThisSite(request.headers)) return refuse("origin");
  const email = form.get("email")?.trim();
  const password = form.get("password");
  if (!email || !password) return refuse("missing");

  const headers = new Headers(request.headers);
  headers.set("Content-Type", "application/json");
  headers.delete("Content-Length");
  const body = JSON.stringify({ email, password });
  const answer = await authenticate(new Request(new URL(SIGN_IN_PATH, request.url), { method: "POST", headers, body }));
  const problem = await signInProblem(answer);
  return problem ? refuse(problem) : seeOther(next, answer.headers.getSetCookie());
}
