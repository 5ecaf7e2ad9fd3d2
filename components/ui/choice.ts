/** One of the options of a Select or a RadioGroup. */
export interface Choice<Value extends string> {
  value: Value;
  label: string;
  description?: string;
  isDisabled?: boolean;
}

export interface ChoiceFieldProps<Value extends string> {
  label: string;
  options: readonly Choice<Value>[];
  value: Value | null;
  onChange: (value: Value) => void;
  description?: string;
  isDisabled?: boolean;
}
