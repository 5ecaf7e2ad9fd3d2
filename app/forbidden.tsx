import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Standalone } from "@/components/site/standalone";
import { buttonClass } from "@/components/ui/button-class";

export const metadata: Metadata = { title: "No access" };

export default function Forbidden(): ReactNode {
  return (
    <Standalone
      title="You don't have access to this"
      lead="Your account's role does not include this part of the site. An administrator can change your role."
      actions={
        <>
          <a href="/" className={buttonClass("primary")}>
            Home
          </a>
          <a href="/sign-in" className={buttonClass()}>
            Use another account
          </a>
        </>
      }
    />
  );
}
