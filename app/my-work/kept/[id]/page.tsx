import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { type IdProps, requireUser } from "@/app/request";
import { ScreenFrame, titled } from "@/app/screen-frame";
import { currentVisitor } from "@/app/visitor";
import { Comparison } from "@/components/features/compare/comparison";
import { parseView } from "@/components/features/compare/view";
import { KeptCopyActions } from "@/components/features/my-work/kept-copy-actions";
import styles from "@/components/features/my-work/my-work.module.css";
import { BackToMyWork, titleOf } from "@/components/features/my-work/work-section";
import { PageArticle } from "@/components/site/page-article";
import { Notice } from "@/components/ui/notice";
import { PageHeading } from "@/components/ui/page-heading";
import { Time } from "@/components/ui/time";
import { linkedPageIds } from "@/lib/content/references";
import { KEPT_REASON_LABELS } from "@/lib/publishing/replies";
import { idSchema } from "@/lib/publishing/requests";
import { keptCopyWithPage } from "@/lib/server/my-work/kept-copies";
import { linkedHrefs } from "@/lib/server/pages/view/page-references";

export const generateMetadata = titled("Kept copy");

export default async function KeptCopyPage({ params, searchParams }: IdProps): Promise<ReactNode> {
  const id = idSchema.safeParse((await params).id).data ?? notFound();
  const { user, settings } = await requireUser("useAccount", `/my-work/kept/${id}`);
  const { copy, fields, page } = (await keptCopyWithPage(await currentVisitor(user), settings, id)) ?? notFound();
  const { timeZone } = settings;
  const hrefs = await linkedHrefs(
    user,
    settings,
    [fields, page?.fields ?? fields].flatMap(({ content }) => linkedPageIds(content)),
  );
  return (
    <ScreenFrame user={user} settings={settings}>
      <BackToMyWork />
      <PageHeading
        title={`Kept copy of “${titleOf(copy)}”`}
        description={
          <>
            Kept on <Time value={copy.at} timeZone={timeZone} />. {KEPT_REASON_LABELS[copy.reason]}.
          </>
        }
        actions={
          <KeptCopyActions copy={copy} title={titleOf(copy)} userId={user.id} afterDelete="/my-work" prominent />
        }
      />
      {"disabledReason" in copy.restore && (
        <div className={styles.disabledReason}>
          <Notice title="This copy cannot be restored now">
            {copy.restore.disabledReason} You can still read and download it.
          </Notice>
        </div>
      )}
      {page ? (
        <Comparison
          before={page.fields}
          after={fields}
          beforeLabel={page.state ? "The page now" : "The published page"}
          afterLabel="Your kept copy"
          view={parseView((await searchParams).view)}
          viewHref={(view) => `?view=${view}`}
          hrefs={hrefs}
        />
      ) : (
        <PageArticle fields={fields} references={{ hrefs, childPages: [] }} timeZone={timeZone} />
      )}
    </ScreenFrame>
  );
}
