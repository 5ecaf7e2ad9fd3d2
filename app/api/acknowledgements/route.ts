import { acknowledgementReport, reportCsv, reportQuerySchema } from "@/lib/server/acknowledgements/report";
import { csvRoute } from "@/lib/server/http/routes";

export const GET = csvRoute("editPages", "acknowledgements.csv", async (user, query) => {
  const { page, request } = reportQuerySchema.parse(query);
  return reportCsv(await acknowledgementReport(user, page, request));
});
