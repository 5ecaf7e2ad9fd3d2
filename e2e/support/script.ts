import { doc, p } from "@/lib/content/build";

export type Answer = { outcome: string; message?: string; version: number; page: { id: string; path: string } };

export const fieldsWith = (text: string) => ({ title: "Scripted", content: doc(p(text)) });

/** A program that is signed in to a demo. It has no tie to a process, so each request names its origin. */
export async function script(origin: string, account = "author") {
  const signedIn = await fetch(`${origin}/api/auth/sign-in/email`, {
    method: "POST",
    headers: { origin, "content-type": "application/json" },
    body: JSON.stringify({ email: `${account}@example.com`, password: "holdfast-demo" }),
  });
  if (!signedIn.ok) throw new Error(`Signing in: ${await signedIn.text()}`);
  const cookies = signedIn.headers.getSetCookie().map((cookie) => cookie.split(";")[0]);
  const headers: Record<string, string> = { cookie: cookies.join("; "), "content-type": "application/json" };
  const post = async (url: string, data: object) =>
    (await fetch(url, { method: "POST", headers, body: JSON.stringify(data) })).json();
  headers["X-RequestDigest"] = (await post(`${origin}/api/digest`, {})).digest;
  return { post: post as (url: string, data: object) => Promise<Answer>, headers };
}

export type Script = Awaited<ReturnType<typeof script>>;
