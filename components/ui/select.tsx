"use client";

import { ChevronDown } from "lucide-react";
import type { ReactNode } from "react";
import {
  Select as AriaSelect,
  Button,
  Label,
  ListBox,
  ListBoxItem,
  Popover,
  SelectValue,
  Text,
} from "react-aria-components";
import type { ChoiceFieldProps } from "./choice";
import { classNames } from "./class-names";
import styles from "./field.module.css";
import menu from "./menu.module.css";

export function Select<Value extends string>({
  label,
  options,
  description,
  onChange,
  ...props
}: ChoiceFieldProps<Value>): ReactNode {
  return (
    <AriaSelect {...props} className={styles.field} onChange={(key) => key !== null && onChange(key as Value)}>
      <Label className={styles.label}>{label}</Label>
      <Button className={classNames(styles.input, styles.select)}>
        <SelectValue>{({ selectedText, defaultChildren }) => selectedText || defaultChildren}</SelectValue>
        <ChevronDown size={16} aria-hidden />
      </Button>
      {description && (
        <Text slot="description" className={styles.description}>
          {description}
        </Text>
      )}
      <Popover className={menu.popover} offset={4}>
        <ListBox className={menu.list}>
          {options.map((option) => (
            <ListBoxItem
              key={option.value}
              id={option.value}
              isDisabled={option.isDisabled}
              textValue={option.label}
              className={menu.item}
            >
              <span className={menu.text}>
                <Text slot="label">{option.label}</Text>
                {option.description && (
                  <Text slot="description" className={menu.description}>
                    {option.description}
                  </Text>
                )}
              </span>
            </ListBoxItem>
          ))}
        </ListBox>
      </Popover>
    </AriaSelect>
  );
}
