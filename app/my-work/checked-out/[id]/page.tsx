import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { type IdProps, requireUser } from "@/app/request";
import { ScreenFrame, titled } from "@/app/screen-frame";
import { Comparison } from "@/components/features/compare/comparison";
import { parseView } from "@/components/features/compare/view";
import { BackToMyWork, titleOf } from "@/components/features/my-work/work-section";
import { buttonClass } from "@/components/ui/button-class";
import { PageHeading } from "@/components/ui/page-heading";
import { Time } from "@/components/ui/time";
import { linkedPageIds } from "@/lib/content/references";
import { editHref } from "@/lib/publishing/addresses";
import { idSchema } from "@/lib/publishing/requests";
import { versionLabel } from "@/lib/publishing/version-numbers";
import { checkedOutWork } from "@/lib/server/my-work/check-outs";
import { linkedHrefs } from "@/lib/server/pages/view/page-references";

export const generateMetadata = titled("Your changes");

export default async function CheckedOutPage({ params, searchParams }: IdProps): Promise<ReactNode> {
  const id = idSchema.safeParse((await params).id).data ?? notFound();
  const { user, settings } = await requireUser("editPages", `/my-work/checked-out/${id}`);
  const { path, since, fields, checkedIn } = (await checkedOutWork(user, id)) ?? notFound();
  const linked = [fields, checkedIn.fields].flatMap(({ content }) => linkedPageIds(content));
  return (
    <ScreenFrame user={user} settings={settings}>
      <BackToMyWork />
      <PageHeading
        title={`Your changes to “${titleOf(fields)}”`}
        description={
          <>
            Checked out to you since <Time value={since} timeZone={settings.timeZone} />.
          </>
        }
        actions={
          <a href={editHref({ path })} className={buttonClass("primary")}>
            Edit
          </a>
        }
      />
      <Comparison
        before={checkedIn.fields}
        after={fields}
        beforeLabel={`Version ${versionLabel(checkedIn)}`}
        afterLabel="Your checked-out page"
        view={parseView((await searchParams).view)}
        viewHref={(view) => `?view=${view}`}
        hrefs={await linkedHrefs(user, settings, linked)}
      />
    </ScreenFrame>
  );
}
