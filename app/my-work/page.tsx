import type { Metadata } from "next";
import type { ReactNode } from "react";
import { currentRequest, requireUser } from "@/app/request";
import { currentVisitor } from "@/app/visitor";
import { CheckOutsSection } from "@/components/my-work/check-outs-section";
import { KeptCopiesSection } from "@/components/my-work/kept-copies-section";
import { MyWorkFrame } from "@/components/my-work/my-work-frame";
import { ProposalSection } from "@/components/my-work/proposal-sections";
import { PageHeading } from "@/components/ui/page-heading";
import { hasRole } from "@/lib/publishing/people";
import { myCheckOuts } from "@/lib/server/queries/my-work/check-outs";
import { myKeptCopies } from "@/lib/server/queries/my-work/kept-copies";
import { type ProposalList, proposals } from "@/lib/server/queries/my-work/workflow";

export async function generateMetadata(): Promise<Metadata> {
  return { title: `My Work · ${(await currentRequest()).settings.title}` };
}

export default async function MyWorkPage({
  searchParams,
}: {
  searchParams: Promise<Record<string, string>>;
}): Promise<ReactNode> {
  const { user, settings } = await requireUser("reader", "/my-work");
  const query = new URLSearchParams(await searchParams);
  const common = { query, timeZone: settings.timeZone };
  // Each section's id is also the parameter that pages it.
  const list = async (id: ProposalList): Promise<ReactNode> => {
    if (!hasRole(user, id === "queue" ? "approver" : "author")) return null;
    const found = await proposals(user, id, Number(query.get(id)));
    // An empty queue is news to an approver; the other lists are there only when they hold something.
    const shown = found.total > 0 || (id === "queue" && settings.requireApproval);
    return shown && <ProposalSection id={id} list={found} {...common} />;
  };
  const [checkOuts, keptCopies, queue, rejected, waiting, drafts] = await Promise.all([
    hasRole(user, "author") ? myCheckOuts(user, Number(query.get("checked-out"))) : null,
    myKeptCopies(await currentVisitor(user), Number(query.get("kept"))),
    list("queue"),
    list("rejected"),
    list("waiting"),
    list("drafts"),
  ]);
  return (
    <MyWorkFrame user={user} settings={settings} screen="My Work">
      <PageHeading title="My Work" description="Everything you have in hand. Only you can see this." />
      {queue}
      {rejected}
      {checkOuts && <CheckOutsSection id="checked-out" list={checkOuts} {...common} />}
      {waiting}
      {drafts}
      <KeptCopiesSection id="kept" list={keptCopies} userId={user.id} {...common} />
    </MyWorkFrame>
  );
}
