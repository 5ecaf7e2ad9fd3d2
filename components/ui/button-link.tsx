import type { ComponentProps, ReactNode } from "react";
import { buttonClass } from "./button-class";

type LinkProps = Omit<ComponentProps<"a">, "className">;

/** A link that looks like a button, and needs no client code. */
export function ButtonLink(props: LinkProps): ReactNode {
  return <a {...props} className={buttonClass()} />;
}

/** The same, small enough for a row of a list or a notice. */
export function SmallButtonLink(props: LinkProps): ReactNode {
  return <a {...props} className={buttonClass("default", "small")} />;
}
