import type { PageState } from "@/lib/publishing/page-state";
import type { User } from "@/lib/publishing/people";
import type { SiteSettings } from "@/lib/server/site/settings";

export interface ScreenProps {
  user: User;
  settings: SiteSettings;
  page: PageState;
  query: URLSearchParams;
}
