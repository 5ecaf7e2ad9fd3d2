import { type ReactNode, useEffect, useState } from "react";
import type { Transport } from "@/lib/autosave/transport";
import { PlacePicker } from "./place-picker";
import { parentIdOf, useBranch } from "./use-branch";

interface ParentPickerProps {
  transport: Transport;
  /** Null is the top level, and undefined a place that has not loaded. */
  onChange: (parentId: string | null | undefined) => void;
}

export function ParentPicker({ transport, onChange }: ParentPickerProps): ReactNode {
  const [path, setPath] = useState("");
  const branch = useBranch(transport, path);
  const parentId = parentIdOf(branch);
  useEffect(() => onChange(parentId), [onChange, parentId]);
  return <PlacePicker label="Parent page" path={path} branch={branch} onChange={setPath} />;
}
