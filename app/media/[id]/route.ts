import { currentSignIn } from "@/lib/server/auth/sign-in";
import { serveMedia } from "@/lib/server/media/serve";

export async function GET(request: Request, { params }: { params: Promise<{ id: string }> }): Promise<Response> {
  const signIn = await currentSignIn(request.headers);
  return serveMedia(signIn?.user ?? null, (await params).id, request);
}
