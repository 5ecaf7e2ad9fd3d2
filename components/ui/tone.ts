import styles from "./tone.module.css";

export type Tone = "neutral" | "accent" | "info" | "success" | "warning" | "danger";

/** Sets `--tone` and `--tone-soft`, a text colour and the tint behind it. */
export function toneClass(tone: Tone): string | undefined {
  return styles[tone];
}
