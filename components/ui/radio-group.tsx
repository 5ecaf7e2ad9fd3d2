"use client";

import { type ReactNode, useId } from "react";
import { RadioGroup as AriaRadioGroup, Label, Radio, Text } from "react-aria-components";
import type { Choice, ChoiceFieldProps } from "./choice";
import { classNames } from "./class-names";
import styles from "./field.module.css";

function RadioOption({ value, label, description, isDisabled }: Choice<string>): ReactNode {
  const descriptionId = useId();
  return (
    <div>
      <Radio
        value={value}
        isDisabled={isDisabled}
        className={styles.choice}
        aria-describedby={description && descriptionId}
      >
        <span className={classNames(styles.box, styles.round)} />
        {label}
      </Radio>
      {description && (
        <p id={descriptionId} className={classNames(styles.description, styles.choiceDescription)}>
          {description}
        </p>
      )}
    </div>
  );
}

export function RadioGroup<Value extends string>({
  label,
  options,
  description,
  onChange,
  ...props
}: ChoiceFieldProps<Value>): ReactNode {
  return (
    <AriaRadioGroup {...props} className={styles.field} onChange={(value) => onChange(value as Value)}>
      <Label className={styles.label}>{label}</Label>
      {options.map((option) => (
        <RadioOption key={option.value} {...option} />
      ))}
      {description && (
        <Text slot="description" className={styles.description}>
          {description}
        </Text>
      )}
    </AriaRadioGroup>
  );
}
