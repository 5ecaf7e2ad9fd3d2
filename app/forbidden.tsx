import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ForbiddenScreen } from "@/components/site/refusals";

export const metadata: Metadata = { title: "No access" };

export default function Forbidden(): ReactNode {
  return <ForbiddenScreen />;
}
