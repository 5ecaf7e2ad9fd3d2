import type { ReactNode } from "react";
import type { Refusal } from "@/components/commands/sender";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import type { Tone } from "@/components/ui/tone";

export interface RefusalNoticeProps {
  refusal: Refusal;
  tone: Tone;
  actions?: ReactNode;
}

export function RefusalNotice({ refusal, tone, actions }: RefusalNoticeProps): ReactNode {
  const plain = typeof refusal === "string";
  const reload = (
    <>
      <Button size="small" onPress={() => location.reload()}>
        Show the current state
      </Button>
      {actions}
    </>
  );
  return (
    <Notice tone={tone} role="alert" actions={plain ? actions : reload}>
      {plain ? refusal : refusal.message}
    </Notice>
  );
}
