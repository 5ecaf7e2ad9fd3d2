import type { ReactNode } from "react";
import { buttonClass } from "@/components/ui/button-class";
import { ButtonLink } from "@/components/ui/button-link";
import { Notice } from "@/components/ui/notice";
import { PageHeading } from "@/components/ui/page-heading";
import { type FormPass, PlainForm } from "@/components/ui/plain-form";
import { pageHref } from "@/lib/publishing/addresses";
import type { FollowedPage } from "@/lib/server/notices/alerts";
import styles from "./notices.module.css";

export const FREQUENCIES = {
  immediate: "At once",
  daily: "In a daily digest, at 07:00",
  weekly: "In a weekly digest, on Monday",
  never: "No alert",
};

export const NO_MAIL = "This site sends no mail, so everything appears in your inbox only.";

export interface AlertFormProps {
  page: FollowedPage;
  above?: FollowedPage;
  saved: boolean;
  sendsMail: boolean;
  pass: FormPass;
}

export function AlertForm({ page, above, saved, sendsMail, pass }: AlertFormProps): ReactNode {
  const chosen = page.frequency ?? (saved ? "never" : "immediate");
  return (
    <div className={styles.screen}>
      <PageHeading title="Alert Me" description={`Be told when “${page.title}”, or a page below it, is published.`} />
      {saved && (
        <Notice tone="success" role="status">
          {page.frequency ? "Saved. You follow this page." : "Saved. You have no alert on this page."}
        </Notice>
      )}
      {above && <Notice>You follow “{above.title}”, which includes this page. An alert here takes precedence.</Notice>}
      {!sendsMail && <Notice>{NO_MAIL}</Notice>}
      <PlainForm pass={pass} action="/api/notices/alert">
        <input type="hidden" name="page" value={page.id} />
        <fieldset className={styles.choices}>
          <legend>When to tell you</legend>
          {Object.entries(FREQUENCIES).map(([value, label]) => (
            <label key={value}>
              <input type="radio" name="frequency" value={value} defaultChecked={value === chosen} />
              {label}
            </label>
          ))}
        </fieldset>
        <div className={styles.buttons}>
          <button type="submit" className={buttonClass("primary")}>
            Save
          </button>
          <ButtonLink href={pageHref(page)}>Back to the page</ButtonLink>
          <a href="/account/notices" className={buttonClass("quiet")}>
            All your alerts
          </a>
        </div>
      </PlainForm>
    </div>
  );
}
