import type { JSX } from "preact";
import { type InputProps, TextInput } from "./form-inputs.tsx";
import { IconButton } from "./icon.tsx";

type Item = string | number;

export function ListInput(props: InputProps<Item[]> & { numbers: boolean; suggestions?: string[] }): JSX.Element {
  const { label, value, onChange, numbers, suggestions } = props;
  function add(text: string): void {
    const items = text.split(",").flatMap((item) => item.trim() || []);
    onChange([...value, ...items.map((item) => (numbers && Number.isFinite(Number(item)) ? Number(item) : item))]);
  }
  return (
    <div class="chips list">
      {value.map((item, at) => (
        <span key={`${at} ${item}`} class="chip">
          {item}
          <IconButton icon="close" label={`Remove ${item}`} onClick={() => onChange(value.toSpliced(at, 1))} />
        </span>
      ))}
      <TextInput label={`Add to ${label}`} placeholder="Add…" suggestions={suggestions} value="" onChange={add} />
    </div>
  );
}
