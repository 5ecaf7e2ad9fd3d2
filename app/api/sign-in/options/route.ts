import { companyOffer } from "@/lib/server/accounts/company-sign-in";
import { respond } from "@/lib/server/http/routes";
import { getSettings } from "@/lib/server/site/settings";

// Next.js would otherwise answer once, during the build.
export const dynamic = "force-dynamic";

/** The available sign-in methods, for the editor's sign-in dialog. */
export function GET() {
  return respond(async () => ({ company: companyOffer(), allowPasswords: (await getSettings()).allowPasswords }));
}
