import { Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { SECTIONS } from "@/components/features/admin-sections";
import { BinButtons } from "@/components/features/recycle-bin/bin-buttons";
import { Badge } from "@/components/ui/badge";
import { EmptyState } from "@/components/ui/empty-state";
import { type Column, Lines, PagedRecords } from "@/components/ui/records";
import { Time } from "@/components/ui/time";
import { withQuery } from "@/components/ui/with-query";
import { counted } from "@/components/ui/wording";
import { pageNumberFilter } from "@/lib/server/lists";
import { type BinEntry, listBin } from "@/lib/server/recycle-bin/list";
import { BIN_DAYS } from "@/lib/server/recycle-bin/purge-from-bin";
import { AdminFrame, metadataOf, openScreen, type ScreenProps } from "../screen";

export const generateMetadata = metadataOf(SECTIONS.recycleBin);

function columns(timeZone: string): Column<BinEntry>[] {
  return [
    { heading: "Page", cell: ({ title, path }) => <Lines below={`/${path}`}>{title}</Lines> },
    { heading: "With it", cell: ({ alongCount }) => alongCount > 0 && `${counted(alongCount, "page")} below it` },
    {
      heading: "Deleted",
      cell: ({ deletedBy, deletedAt }) => (
        <Lines below={deletedBy}>
          <Time value={deletedAt} timeZone={timeZone} />
        </Lines>
      ),
    },
    {
      heading: "Time left",
      cell: ({ daysLeft }) => (
        <Badge tone={daysLeft <= 3 ? "danger" : "neutral"}>
          {daysLeft > 0 ? counted(daysLeft, "day") : "Under an hour"}
        </Badge>
      ),
    },
  ];
}

export default async function RecycleBinScreen(props: ScreenProps): Promise<ReactNode> {
  const { frame, query } = await openScreen(SECTIONS.recycleBin, props);
  return (
    <AdminFrame {...frame} description={`Deleted pages stay here for ${BIN_DAYS} days, with their history.`}>
      <PagedRecords
        label="Deleted pages"
        noun="deletion"
        list={await listBin(frame.user, pageNumberFilter.parse(query.page))}
        columns={columns(frame.settings.timeZone)}
        actions={(entry) => <BinButtons userId={frame.user.id} entry={entry} />}
        hrefOf={(page) => withQuery(SECTIONS.recycleBin.href, { page })}
        empty={<EmptyState title="The recycle bin is empty" icon={<Trash2 />} />}
      />
    </AdminFrame>
  );
}
