"use client";

import { Check } from "lucide-react";
import { type ReactNode, useId } from "react";
import { Checkbox as AriaCheckbox, type CheckboxProps as AriaCheckboxProps } from "react-aria-components";
import { classNames } from "./class-names";
import styles from "./field.module.css";

export interface CheckboxProps extends Omit<AriaCheckboxProps, "className" | "children"> {
  children: ReactNode;
  description?: string;
}

export function Checkbox({ children, description, ...props }: CheckboxProps): ReactNode {
  const descriptionId = useId();
  return (
    <div>
      <AriaCheckbox aria-describedby={description && descriptionId} {...props} className={styles.choice}>
        {({ isSelected }) => (
          <>
            <span className={styles.box}>{isSelected && <Check size={13} strokeWidth={3} aria-hidden />}</span>
            {children}
          </>
        )}
      </AriaCheckbox>
      {description && (
        <p id={descriptionId} className={classNames(styles.description, styles.choiceDescription)}>
          {description}
        </p>
      )}
    </div>
  );
}
