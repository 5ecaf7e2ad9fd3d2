import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import type { Subject } from "@/lib/server/permissions/find-subjects";
import styles from "./permissions.module.css";
import { SubjectName } from "./subject-picker";

export interface SubjectListProps {
  label: string;
  subjects: Subject[];
  onChange: (subjects: Subject[]) => void;
}

/** The people and groups that have been picked so far, each with a button that removes it. */
export function SubjectList({ label, subjects, onChange }: SubjectListProps): ReactNode {
  if (subjects.length === 0) return null;
  return (
    <ul className={styles.grants} aria-label={label}>
      {subjects.map((subject) => (
        <li key={subject.to}>
          <SubjectName subject={subject} />
          <Button
            size="small"
            aria-label={`Remove: ${subject.name}`}
            onPress={() => onChange(subjects.filter((other) => other !== subject))}
          >
            Remove
          </Button>
        </li>
      ))}
    </ul>
  );
}
