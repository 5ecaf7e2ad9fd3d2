import type { ReactNode } from "react";
import type { Choice } from "@/components/ui/choice";
import { Select } from "@/components/ui/select";
import { type Heading, idInFragment } from "@/lib/content/fragments";

/** No id has a space. */
const NONE = " ";
const INDENT = "\u2003";

export function headingAt(headings: Heading[] | undefined, fragment: string | null): Heading | undefined {
  return fragment === null ? undefined : headings?.find(({ ids }) => ids.includes(idInFragment(fragment)));
}

export interface HeadingPickerProps {
  label: string;
  /** The label of the option for no fragment. */
  none: string;
  description?: string;
  headings: Heading[];
  fragment: string | null;
  onChange: (fragment: string | null) => void;
}

export function HeadingPicker({ none, headings, fragment, onChange, ...field }: HeadingPickerProps): ReactNode {
  const value = headingAt(headings, fragment)?.ids[0] ?? fragment ?? NONE;
  const options: Choice<string>[] = [
    { value: NONE, label: none },
    ...headings.map(({ level, text, ids: [id = ""] }) => ({ value: id, label: INDENT.repeat(level - 2) + text })),
  ];
  // A footnote, or a heading that is gone.
  if (!options.some((option) => option.value === value)) options.push({ value, label: `#${value}` });
  return <Select {...field} options={options} value={value} onChange={(id) => onChange(id === NONE ? null : id)} />;
}
