import type { Metadata } from "next";
import type { ReactNode } from "react";
import { NotFoundScreen } from "@/components/site/refusals";

export const metadata: Metadata = { title: "Page not found" };

export default function NotFound(): ReactNode {
  return <NotFoundScreen />;
}
