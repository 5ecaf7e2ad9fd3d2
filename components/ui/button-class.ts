import styles from "./button.module.css";
import { classNames } from "./class-names";

export type ButtonVariant = "primary" | "default" | "quiet" | "danger";
export type ButtonSize = "medium" | "small";

/** The look of a button with no client code, for an `<a>` or a plain `<button>`. */
export function buttonClass(variant: ButtonVariant = "default", size: ButtonSize = "medium"): string {
  return classNames(styles.button, styles[variant], size === "small" && styles.small);
}
