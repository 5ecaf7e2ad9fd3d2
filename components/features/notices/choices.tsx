import type { ReactNode } from "react";
import { buttonClass } from "@/components/ui/button-class";
import { ButtonLink } from "@/components/ui/button-link";
import { Notice } from "@/components/ui/notice";
import { PageHeading } from "@/components/ui/page-heading";
import { type FormPass, PlainForm } from "@/components/ui/plain-form";
import { alertHref, pageHref } from "@/lib/publishing/addresses";
import type { FollowedPage } from "@/lib/server/notices/alerts";
import type { KindChoice } from "@/lib/server/notices/choices";
import { FREQUENCIES, NO_MAIL } from "./alert-form";
import styles from "./notices.module.css";

export interface ChoicesProps {
  kinds: KindChoice[];
  alerts: FollowedPage[];
  saved: boolean;
  sendsMail: boolean;
  pass: FormPass;
}

export function Choices({ kinds, alerts, saved, sendsMail, pass }: ChoicesProps): ReactNode {
  const inbox = <ButtonLink href="/account/inbox">Back to the inbox</ButtonLink>;
  return (
    <div className={styles.screen}>
      <PageHeading title="Choose what you get" actions={inbox} />
      {saved && (
        <Notice tone="success" role="status">
          Your choices have been saved.
        </Notice>
      )}
      {!sendsMail && <Notice>{NO_MAIL}</Notice>}
      {sendsMail && kinds.length > 0 && (
        <PlainForm pass={pass} action="/api/notices/choices">
          <fieldset className={styles.choices}>
            <legend>Besides the inbox, send me a mail when</legend>
            {kinds.map(({ name, label, mailed }) => (
              <label key={name}>
                <input type="checkbox" name={name} defaultChecked={mailed} />
                {label}
              </label>
            ))}
          </fieldset>
          <button type="submit" className={buttonClass("primary")}>
            Save
          </button>
        </PlainForm>
      )}
      <h2>Pages that you follow</h2>
      {alerts.length === 0 ? (
        <p className={styles.quiet}>None. To follow a page, choose Alert Me at its foot.</p>
      ) : (
        <ul className={styles.list}>
          {alerts.map((page) => (
            <li key={page.id} className={styles.item}>
              <div>
                <a href={pageHref(page)} id={`page-${page.id}`}>
                  {page.title}
                </a>
                <p className={styles.quiet}>{FREQUENCIES[page.frequency ?? "never"]}</p>
              </div>
              <PlainForm pass={pass} action="/api/notices/alert" className={styles.buttons}>
                <input type="hidden" name="page" value={page.id} />
                <a
                  href={alertHref(page)}
                  aria-describedby={`page-${page.id}`}
                  className={buttonClass("default", "small")}
                >
                  Change
                </a>
                <button
                  type="submit"
                  name="frequency"
                  value="never"
                  aria-describedby={`page-${page.id}`}
                  className={buttonClass("default", "small")}
                >
                  Stop
                </button>
              </PlainForm>
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}
