import type { ReactNode } from "react";
import { buttonClass } from "@/components/ui/button-class";
import { type FormPass, PlainForm } from "@/components/ui/plain-form";

interface Props {
  task: "acknowledge" | "review";
  /** Includes the live version on screen, so that the user never confirms a later one that they have not seen. */
  page: { id: string; major: number };
  pass: FormPass;
  size?: "small";
}

export function TaskForm({ task, page, pass, size }: Props): ReactNode {
  return (
    <PlainForm pass={pass} action="/api/page-tasks">
      <input type="hidden" name="task" value={task} />
      <input type="hidden" name="page" value={page.id} />
      <input type="hidden" name="major" value={page.major} />
      <button type="submit" className={buttonClass("primary", size)}>
        {task === "review" ? "Still correct" : "Acknowledge"}
      </button>
    </PlainForm>
  );
}
