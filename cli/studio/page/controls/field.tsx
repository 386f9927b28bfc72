// The control that a description calls for, with the server's refusal under it.

import type { JSX } from "preact";
import type { Control } from "../../protocol.ts";
import { useEcho } from "./echo.ts";
import { GradientInput } from "./gradient.tsx";
import { ColorInput, type InputProps, NumberInput, Select, Switch, TextInput } from "./inputs.tsx";
import { ListInput } from "./list.tsx";
import { ProblemList } from "./problem.tsx";

const DURATIONS = ["400ms", "1s", "5s", "30s", "5m", "30m", "2h"];

function textOf(value: unknown): string {
  return typeof value === "object" ? JSON.stringify(value) : String(value ?? "");
}

export function Input({ control, value, ...rest }: InputProps<unknown> & { control: Control }): JSX.Element {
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
      return (
        <ListInput
          {...rest}
          numbers={control.numbers}
          suggestions={control.suggestions}
          value={[value ?? []].flat() as string[]}
        />
      );
    case "duration": {
      // A bare number is of milliseconds in a file, and nobody who types one here means that.
      const give = (text: string): void => rest.onChange(text.trim().replace(/^\d+(?:\.\d+)?$/, "$&s") || undefined);
      const text = typeof value === "number" ? `${value}ms` : textOf(value);
      return <TextInput {...rest} placeholder="none" suggestions={DURATIONS} value={text} onChange={give} />;
    }
    default:
      return (
        <TextInput
          {...rest}
          suggestions={control.suggestions}
          placeholder={control.placeholder}
          value={textOf(value)}
        />
      );
  }
}

interface FieldProps {
  label: string;
  control: Control;
  value: unknown;
  onChange(value: unknown): Promise<unknown>;
}

export function Field({ label, control, value, onChange }: FieldProps): JSX.Element {
  const [shown, move, problems] = useEcho(value, onChange);
  return (
    <>
      <div class={`field ${control.kind}-field`}>
        <Input label={label} control={control} value={shown} onChange={move} />
      </div>
      <ProblemList problems={problems} alert />
    </>
  );
}
