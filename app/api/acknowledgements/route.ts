import { reportCsv, reportQuerySchema, requestReport } from "@/lib/server/acknowledgements/report";
import { csvRoute } from "@/lib/server/http/routes";

export const GET = csvRoute("editPages", "acknowledgements.csv", async (user, query) => {
  const { page, request } = reportQuerySchema.parse(query);
  return reportCsv(await requestReport(user, page, request));
});
