import { exportAuditLog } from "@/lib/server/audit/audit-export";
import { auditFilterSchema } from "@/lib/server/audit/audit-log";
import { csvRoute } from "@/lib/server/http/routes";

export const GET = csvRoute("administer", "audit-log.csv", (user, query) =>
  exportAuditLog(user, auditFilterSchema.parse(query)),
);
