import { callAuth, getAuth } from "@/lib/server/auth/better-auth";

export async function POST(request: Request): Promise<Response> {
  return callAuth(await getAuth(), "/sign-out", request.headers, {});
}
