import { credentialsSchema, signInWithPassword } from "@/lib/server/accounts/password-sign-in";
import { readJson } from "@/lib/server/http/body";
import { orRefusal } from "@/lib/server/http/routes";

export function POST(request: Request): Promise<Response> {
  return orRefusal(async () => signInWithPassword(request.headers, await readJson(request, credentialsSchema)));
}
