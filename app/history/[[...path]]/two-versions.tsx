import type { ReactNode } from "react";
import { Comparison } from "@/components/features/compare/comparison";
import { parseView } from "@/components/features/compare/view";
import styles from "@/components/features/history/history.module.css";
import { AllVersionsLink, MissingVersion } from "@/components/features/history/missing-version";
import { ReviewButtons } from "@/components/features/history/version-actions";
import { VersionBanner } from "@/components/features/history/version-banner";
import { NOTHING, VersionPicker } from "@/components/features/history/version-picker";
import { ButtonLink } from "@/components/ui/button-link";
import { Notice } from "@/components/ui/notice";
import { PageHeading } from "@/components/ui/page-heading";
import { blankFields } from "@/lib/content/fields";
import { linkedPageIds } from "@/lib/content/references";
import { forBrowser, includesLevel } from "@/lib/publishing/access";
import { comparisonHref, versionHref } from "@/lib/publishing/addresses";
import { proposedVersion } from "@/lib/publishing/page-state";
import { versionLabel } from "@/lib/publishing/version-numbers";
import { findVersion, versionNumbers } from "@/lib/server/history/history";
import { linkedHrefs } from "@/lib/server/pages/view/page-references";
import type { ScreenProps } from "./screen";

export async function TwoVersions({ user, settings, page, query }: ScreenProps): Promise<ReactNode> {
  const { published, pending, holder } = page;
  const fromLabel = query.get("from") || (published ? versionLabel(published) : NOTHING);
  const toLabel = query.get("to") || versionLabel(proposedVersion(page));
  const [from, to, versions] = await Promise.all([
    fromLabel === NOTHING ? null : findVersion(user, page, fromLabel),
    findVersion(user, page, toLabel),
    versionNumbers(user, page.id),
  ]);
  if (from && "removed" in from) return <MissingVersion page={page} removed={from.removed} />;
  if ("removed" in to) return <MissingVersion page={page} removed={to.removed} />;

  const before = from?.fields ?? { ...blankFields(""), layout: to.fields.layout };
  const linked = [before, to.fields].flatMap(({ content }) => linkedPageIds(content));
  const view = parseView(query.get("view"));
  const isApprover = includesLevel(page.level, "approve");
  const reviewing = isApprover && pending?.id === to.id;
  return (
    <>
      <PageHeading
        title="Compare versions"
        description={<bdi className={styles.pageTitle}>{to.fields.title}</bdi>}
        actions={<AllVersionsLink page={page} />}
      />
      {reviewing && from?.id !== published?.id && (
        <Notice spaced tone="warning">
          This is not a comparison with what readers see now.{" "}
          <a href={comparisonHref(page, published, pending)}>See all that approving changes</a>
        </Notice>
      )}
      {holder?.id === user.id && (
        <Notice spaced>
          Changes that you have not checked in are in no version yet.{" "}
          <a href={`/my-work/checked-out/${page.id}`}>See those changes</a>
        </Notice>
      )}
      <VersionBanner page={page} version={to}>
        <ButtonLink href={versionHref(page, to)}>View this version</ButtonLink>
        {reviewing && <ReviewButtons page={page} user={forBrowser(user)} version={pending} />}
        {isApprover && !reviewing && to.reviewedBy?.id === user.id && (
          <ButtonLink href="/my-work">Back to the queue</ButtonLink>
        )}
      </VersionBanner>
      <VersionPicker page={page} versions={versions} from={from} to={to} view={view} />
      <Comparison
        before={before}
        after={to.fields}
        beforeLabel={from ? `Version ${versionLabel(from)}` : "An empty page"}
        afterLabel={`Version ${versionLabel(to)}`}
        view={view}
        viewHref={(view) => `?${new URLSearchParams({ from: fromLabel, to: toLabel, view })}`}
        hrefs={await linkedHrefs(user, settings, linked)}
      />
    </>
  );
}
