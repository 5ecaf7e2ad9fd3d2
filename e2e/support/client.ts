import { expect } from "playwright/test";
import type { Account } from "./fixtures";

export type Client = {
  headers: Record<string, string>;
  /** Never follows a redirect. */
  send(address: string, init?: RequestInit): Promise<Response>;
  /** A write that must succeed. */
  // biome-ignore lint/suspicious/noExplicitAny: each route has a reply of its own.
  post(address: string, body: object): Promise<any>;
};

/** What a browser of `account`'s would send, with their own digest, but with no browser. */
export async function clientFor(origin: string, account: Account | null): Promise<Client> {
  const headers: Record<string, string> = { origin, "content-type": "application/json", "x-requestdigest": "none" };
  const send: Client["send"] = (address, init) =>
    fetch(origin + address, { redirect: "manual", ...init, headers: { ...headers, ...init?.headers } });
  const post: Client["post"] = async (address, body) => {
    const response = await send(address, {
      method: "POST",
      body: body instanceof Uint8Array ? new Uint8Array(body) : JSON.stringify(body),
    });
    const text = await response.text();
    expect(response.status, `${address}: ${text}`).toBe(200);
    const [cookie] = response.headers.getSetCookie();
    if (cookie) headers.cookie ??= cookie.replace(/;.*/, "");
    return JSON.parse(text);
  };
  if (account) {
    await post("/api/auth/sign-in/email", { email: `${account}@example.com`, password: "holdfast-demo" });
    headers["x-requestdigest"] = (await post("/api/digest", {})).digest;
  }
  return { headers, send, post };
}
