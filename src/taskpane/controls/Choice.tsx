import { Select } from "@fluentui/react-components";
import type { ReactNode } from "react";

interface ChoiceProps<Value extends string> {
  /** Needed unless a `Field` gives the label. */
  readonly label?: string;
  readonly value: Value;
  readonly options: readonly (readonly [value: Value, label: string])[];
  readonly onChange: (value: Value) => void;
}

/** A drop-down list over a known set of values. */
export function Choice<Value extends string>({
  label,
  value,
  options,
  onChange,
}: ChoiceProps<Value>): ReactNode {
  return (
    <Select aria-label={label} value={value} onChange={(_, data) => onChange(data.value as Value)}>
      {options.map(([option, name]) => (
        <option key={option} value={option}>
          {name}
        </option>
      ))}
    </Select>
  );
}

/** Options from labels that are listed by their values. */
export function optionsOf<Value extends string>(labels: Readonly<Record<Value, string>>): [Value, string][] {
  return Object.entries(labels) as [Value, string][];
}
