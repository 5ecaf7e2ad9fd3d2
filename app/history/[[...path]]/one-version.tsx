import type { ReactNode } from "react";
import { Authorship } from "@/components/features/history/authorship";
import { AllVersionsLink, MissingVersion } from "@/components/features/history/missing-version";
import { RestoreButton } from "@/components/features/history/version-actions";
import { VersionBanner } from "@/components/features/history/version-banner";
import { NOTHING } from "@/components/features/history/version-picker";
import { PageArticle } from "@/components/site/page-article";
import { ButtonLink } from "@/components/ui/button-link";
import { forBrowser } from "@/lib/publishing/access";
import { historyHref, versionHref } from "@/lib/publishing/addresses";
import { versionLabel } from "@/lib/publishing/version-numbers";
import { paragraphOrigins } from "@/lib/server/history/authorship";
import { findVersion, versionBefore } from "@/lib/server/history/history";
import { pageReferences } from "@/lib/server/pages/view/page-references";
import type { ScreenProps } from "./screen";

export async function OneVersion({ user, settings, page, query }: ScreenProps): Promise<ReactNode> {
  const version = await findVersion(user, page, query.get("version") ?? "");
  if ("removed" in version) return <MissingVersion page={page} removed={version.removed} />;
  const { fields, id, major, minor } = version;
  const [references, before, origins] = await Promise.all([
    pageReferences(user, settings, { id: page.id, fields }),
    versionBefore(user, page.id, version),
    query.has("authors") ? paragraphOrigins(user, page.id, version) : null,
  ]);
  const changes = `${historyHref(page)}?from=${before ? versionLabel(before) : NOTHING}&to=${versionLabel(version)}`;
  return (
    <>
      <VersionBanner page={page} version={version}>
        <AllVersionsLink page={page} />
        <ButtonLink href={changes}>What changed?</ButtonLink>
        <ButtonLink href={versionHref(page, version) + (origins ? "" : "&authors")}>
          {origins ? "Hide authors" : "Who wrote this?"}
        </ButtonLink>
        <RestoreButton page={page} user={forBrowser(user)} version={{ id, major, minor }} />
      </VersionBanner>
      {origins ? (
        <Authorship page={page} fields={fields} origins={origins} hrefs={references.hrefs} />
      ) : (
        <PageArticle fields={fields} references={references} timeZone={settings.timeZone} />
      )}
    </>
  );
}
