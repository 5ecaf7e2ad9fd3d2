import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Standalone } from "@/components/site/standalone";
import { buttonClass } from "@/components/ui/button-class";

export const metadata: Metadata = { title: "Page not found" };

// Next.js renders this along with every page, in case it is needed, so it asks nothing of the database.
export default function NotFound(): ReactNode {
  return (
    <Standalone
      title="Page not found"
      lead="There is no page at this address. It may have been removed, or it may not be published yet."
      actions={
        <a href="/" className={buttonClass("primary")}>
          Home
        </a>
      }
    />
  );
}
