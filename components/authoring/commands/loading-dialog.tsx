import type { ReactNode } from "react";
import { InfoDialog } from "@/components/ui/dialog";
import { ErrorNotice } from "@/components/ui/notice";

interface Props {
  title: string;
  failure: string | undefined;
  onClose: () => void;
}

/** Shown in place of a dialog while its data loads, or if loading fails. */
export function LoadingDialog({ title, failure, onClose }: Props): ReactNode {
  return (
    <InfoDialog title={title} onClose={onClose}>
      {failure ? <ErrorNotice>{failure}</ErrorNotice> : <p>Loading…</p>}
    </InfoDialog>
  );
}
