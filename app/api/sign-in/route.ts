import { signInProblem } from "@/components/site/sign-in-request";
import { returnPath } from "@/lib/publishing/addresses";
import { problemHref, SIGN_IN_PROBLEMS, type SignInProblem } from "@/lib/publishing/sign-in-problems";
import { credentialsSchema, signInWithPassword } from "@/lib/server/accounts/password-sign-in";
import { readForm } from "@/lib/server/http/form-route";
import { comesFromThisSite } from "@/lib/server/http/origin";
import { seeOther } from "@/lib/server/http/redirect";
import { respond } from "@/lib/server/http/routes";
import { parseInput } from "@/lib/server/refusal";

/** Takes the sign-in form where scripts are off or have not loaded yet. A refusal is explained on the sign-in page. */
export async function POST(request: Request): Promise<Response> {
  let next = "/";
  const refuse = (problem: SignInProblem): Response => seeOther(problemHref(problem, next));
  let answer: Response;
  try {
    const form = await readForm(request);
    next = returnPath(form.get("next"));
    if (!comesFromThisSite(request.headers)) return refuse("origin");
    const email = form.get("email")?.trim();
    const password = form.get("password");
    if (!email || !password) return refuse("missing");
    answer = await signInWithPassword(request.headers, parseInput(credentialsSchema, { email, password }));
  } catch (error) {
    answer = await respond(() => Promise.reject(error));
  }
  if (answer.status === 413) return answer;
  if (answer.status === 429) {
    // Only a 3xx follows `Location`.
    answer.headers.set("Refresh", `0; url=${problemHref("too-many", next)}`);
    answer.headers.set("Content-Type", "text/plain; charset=utf-8");
    return new Response(SIGN_IN_PROBLEMS["too-many"], answer);
  }
  const problem = await signInProblem(answer);
  return problem ? refuse(problem) : seeOther(next, answer);
}
