import type { Role } from "./people";

export const DEMO_PASSWORD = "holdfast-demo";

export const DEMO_ACCOUNTS: readonly { email: string; name: string; role: Role }[] = [
  { email: "author@example.com", name: "Demo Author", role: "author" },
  { email: "author2@example.com", name: "Second Author", role: "author" },
  { email: "approver@example.com", name: "Demo Approver", role: "approver" },
  { email: "admin@example.com", name: "Demo Admin", role: "admin" },
  { email: "reader@example.com", name: "Demo Reader", role: "reader" },
];
