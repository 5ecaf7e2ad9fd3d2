import type { Metadata } from "next";
import { forbidden, notFound } from "next/navigation";
import type { ReactNode } from "react";
import { type QueryProps, requireUser } from "@/app/request";
import { ScreenFrame } from "@/app/screen-frame";
import { AcknowledgementReport } from "@/components/features/acknowledgements/report";
import { acknowledgementsHref } from "@/lib/publishing/reviews";
import { reportQuerySchema, requestReport } from "@/lib/server/acknowledgements/report";
import { Refusal } from "@/lib/server/refusal";

export const metadata: Metadata = { title: "Acknowledgements" };

export default async function AcknowledgementsPage({ searchParams }: QueryProps): Promise<ReactNode> {
  const { page, request, show, part } = reportQuerySchema.parse(await searchParams);
  const { user, settings } = await requireUser("editPages", acknowledgementsHref({ id: page }));
  const report = await requestReport(user, page, request).catch((error) => {
    if (!(error instanceof Refusal)) throw error;
    return error.outcome === "forbidden" ? forbidden() : notFound();
  });
  return (
    <ScreenFrame user={user} settings={settings} screen="Acknowledgements">
      <AcknowledgementReport report={report} show={show} part={part} timeZone={settings.timeZone} />
    </ScreenFrame>
  );
}
