"use client";

import type { ReactNode } from "react";
import {
  TextField as AriaTextField,
  type TextFieldProps as AriaTextFieldProps,
  FieldError,
  Input,
  Label,
  Text,
  TextArea,
} from "react-aria-components";
import styles from "./field.module.css";

export interface TextFieldProps extends Omit<AriaTextFieldProps, "className" | "children"> {
  label: string;
  description?: string;
  /** Marks the field invalid, and says why. */
  error?: string | null;
  multiline?: boolean;
  rows?: number;
  placeholder?: string;
  /** The id of a `<datalist>` of suggestions. */
  list?: string;
}

export function TextField({
  label,
  description,
  error,
  multiline,
  rows = 3,
  placeholder,
  list,
  ...props
}: TextFieldProps): ReactNode {
  return (
    <AriaTextField validationBehavior="aria" isInvalid={Boolean(error)} {...props} className={styles.field}>
      <Label className={styles.label}>{label}</Label>
      {multiline ? (
        <TextArea className={styles.input} rows={rows} placeholder={placeholder} />
      ) : (
        <Input className={styles.input} placeholder={placeholder} list={list} />
      )}
      {description && (
        <Text slot="description" className={styles.description}>
          {description}
        </Text>
      )}
      <FieldError className={styles.error}>{error}</FieldError>
    </AriaTextField>
  );
}
