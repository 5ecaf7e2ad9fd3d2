import type { ReactNode } from "react";
import { FieldFrame, inputId, isReadOnly } from "@/components/authoring/editor/field-frame";
import fields from "@/components/authoring/editor/fields.module.css";
import { useEditSession, useSessionState } from "@/components/authoring/session/session-context";
import { classNames } from "@/components/ui/class-names";
import styles from "./language-field.module.css";
import { LanguageOptions } from "./language-options";

export function LanguageField(): ReactNode {
  const session = useEditSession();
  const language = useSessionState((state) => state.fields?.language ?? "");
  return (
    <FieldFrame name="language">
      <select
        id={inputId("language")}
        className={classNames(fields.box, styles.select)}
        disabled={useSessionState(isReadOnly)}
        value={language}
        onChange={({ target }) => session.edit({ language: target.value })}
      >
        <option value="">Same as the site</option>
        <LanguageOptions current={language} />
      </select>
    </FieldFrame>
  );
}
