// Renders the input for a FormControl, with the server's error below it.

import type { JSX } from "preact";
import type { FormControl } from "../../protocol.ts";
import { ColorInput, type InputProps, NumberInput, Select, Switch, TextInput } from "./form-inputs.tsx";
import { GradientInput } from "./gradient-input.tsx";
import { ListInput } from "./list-input.tsx";
import { ProblemList } from "./problem-list.tsx";
import { useOptimisticValue } from "./use-optimistic-value.ts";

const DURATIONS = ["400ms", "1s", "5s", "30s", "5m", "30m", "2h"];

function textOf(value: unknown): string {
  return typeof value === "object" ? JSON.stringify(value) : String(value ?? "");
}

export function InputForControl({
  control,
  value,
  ...rest
}: InputProps<unknown> & { control: FormControl }): JSX.Element {
  switch (control.kind) {
    case "switch":
      return <Switch {...rest} value={value === true || value === "true"} />;
    case "number":
      return <NumberInput {...rest} control={control} value={value as number | undefined} />;
    case "choice":
      return <Select {...rest} choices={control.choices} value={value === undefined ? undefined : textOf(value)} />;
    case "color":
      return <ColorInput {...rest} value={textOf(value)} />;
    case "gradient":
      return <GradientInput {...rest} single={control.single} value={textOf(value)} />;
    case "list":
      return <ListInput {...rest} {...control} value={[value ?? []].flat() as string[]} />;
    case "duration": {
      // In a file a plain number means milliseconds, but someone who types one here means seconds.
      const submit = (text: string): void => rest.onChange(text.trim().replace(/^\d+(?:\.\d+)?$/, "$&s") || undefined);
      const text = typeof value === "number" ? `${value}ms` : textOf(value);
      return <TextInput {...rest} placeholder="none" suggestions={DURATIONS} value={text} onChange={submit} />;
    }
    default:
      return <TextInput {...rest} {...control} value={textOf(value)} />;
  }
}

interface FieldProps {
  label: string;
  control: FormControl;
  value: unknown;
  onChange(value: unknown): Promise<unknown>;
}

export function FormField({ label, control, value, onChange }: FieldProps): JSX.Element {
  const [shown, change, problems] = useOptimisticValue(value, onChange);
  return (
    <>
      <div class={`field ${control.kind}-field`}>
        <InputForControl label={label} control={control} value={shown} onChange={change} />
      </div>
      <ProblemList problems={problems} alert />
    </>
  );
}
