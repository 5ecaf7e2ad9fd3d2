"use client";

import type { ReactNode } from "react";
import { Standalone } from "@/components/site/standalone";
import { buttonClass } from "@/components/ui/button-class";

export default function ErrorPage({ error }: { error: Error & { digest?: string } }): ReactNode {
  const reference = error.digest ? `, quoting reference ${error.digest}` : "";
  return (
    <Standalone
      title="This page could not be shown"
      lead={`Something went wrong on the site. Try again in a moment. If it keeps happening, tell an administrator${reference}.`}
      actions={
        <>
          <button type="button" className={buttonClass("primary")} onClick={() => window.location.reload()}>
            Try again
          </button>
          <a href="/" className={buttonClass()}>
            Home
          </a>
        </>
      }
    />
  );
}
