import type { Metadata } from "next";
import type { ReactNode } from "react";
import { currentRequest, requireUser } from "@/app/request";
import { currentVisitor } from "@/app/visitor";
import { CheckOutsSection } from "@/components/my-work/check-outs-section";
import { KeptCopiesSection } from "@/components/my-work/kept-copies-section";
import { MyWorkFrame } from "@/components/my-work/my-work-frame";
import { PageHeading } from "@/components/ui/page-heading";
import { hasRole } from "@/lib/publishing/people";
import { myCheckOuts } from "@/lib/server/queries/my-work/check-outs";
import { myKeptCopies } from "@/lib/server/queries/my-work/kept-copies";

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
  // Each section's id is also the parameter that pages it.
  const [checkOuts, keptCopies] = await Promise.all([
    hasRole(user, "author") ? myCheckOuts(user, Number(query.get("checked-out"))) : null,
    myKeptCopies(await currentVisitor(user), Number(query.get("kept"))),
  ]);
  const common = { query, timeZone: settings.timeZone };
  return (
    <MyWorkFrame user={user} settings={settings} screen="My Work">
      <PageHeading title="My Work" description="Everything you have in hand. Only you can see this." />
      {checkOuts && <CheckOutsSection id="checked-out" list={checkOuts} {...common} />}
      <KeptCopiesSection id="kept" list={keptCopies} userId={user.id} {...common} />
    </MyWorkFrame>
  );
}
