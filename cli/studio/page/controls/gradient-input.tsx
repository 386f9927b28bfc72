// Edits a Hyprland colour or gradient as a row of stops. Each stop is a palette role or a custom colour.

import type { JSX } from "preact";
import { tryParseColor } from "../../../../runtime/theme/palette/color-helpers.ts";
import { labelFromName } from "../../text-helpers.ts";
import { serverState } from "../server-connection.ts";
import { ColorSwatchPicker, type InputProps, NumberInput, Select, TextInput } from "./form-inputs.tsx";
import { IconButton } from "./icon.tsx";

/** A stop is a role, or `#rrggbb` with or without alpha. */
interface Stops {
  stops: string[];
  angle: number;
}

const CUSTOM = "#";
const MAX_STOPS = 10;

/** Returns undefined for text that cannot be shown as stops without losing something. */
function parse(text: string): Stops | undefined {
  const words = text.replace(/\{\{\s*palette\.(\w+)\s*\}\}/g, "@$1").split(/\s+(?![^(]*\))/);
  const angle = /^-?\d+deg$/.test(words.at(-1) ?? "") ? Number.parseInt(words.pop() ?? "", 10) : 0;
  const stops = words.map((word) => /^@(\w+)$/.exec(word)?.[1] ?? tryParseColor(word));
  return stops.length > 0 && stops.every((stop) => stop !== undefined) ? { stops, angle } : undefined;
}

function format({ stops, angle }: Stops): string {
  const words = stops.map((stop) =>
    stop.startsWith(CUSTOM) ? `rgb${stop.length > 7 ? "a" : ""}(${stop.slice(1)})` : `{{ palette.${stop} }}`,
  );
  return [...words, ...(stops.length > 1 ? [`${angle}deg`] : [])].join(" ");
}

export function GradientInput(props: InputProps<string> & { single?: boolean }): JSX.Element {
  const { label, value, onChange, single } = props;
  const found = parse(value);
  if (!found) return <TextInput {...props} class="mono" />;
  const { stops, angle } = found;
  const palette = serverState.frame.value?.palette ?? {};
  const roles = (serverState.sceneChoices.value?.roles ?? []).map((role) => [role, labelFromName(role)] as const);
  const submit = (next: string[], nextAngle = angle): void => onChange(format({ stops: next, angle: nextAngle }));
  return (
    <div class="gradient">
      {stops.map((stop, at) => {
        const [name, color] = [`${label} ${at + 1}`, palette[stop] ?? stop];
        return (
          <div key={at} class="color">
            <ColorSwatchPicker label={name} value={color} onChange={(next) => submit(stops.with(at, next))} />
            <Select
              label={`${name}, as a role`}
              value={stop.startsWith(CUSTOM) ? CUSTOM : stop}
              choices={[[CUSTOM, stop.startsWith(CUSTOM) ? stop : "Custom colour"], ...roles]}
              onChange={(role = CUSTOM) => submit(stops.with(at, role === CUSTOM ? color : role))}
            />
            {stops.length > 1 && (
              <IconButton icon="close" label={`Remove ${name}`} onClick={() => submit(stops.toSpliced(at, 1))} />
            )}
            {at === stops.length - 1 && !single && stops.length < MAX_STOPS && (
              <IconButton
                icon="plus"
                label={`Add a colour to ${label}`}
                onClick={() => submit([...stops, "secondary"], at === 0 ? 45 : angle)}
              />
            )}
          </div>
        );
      })}
      {stops.length > 1 && (
        <NumberInput
          label={`${label}, angle`}
          control={{ kind: "number", step: 5, span: [0, 360], unit: "°" }}
          value={angle}
          onChange={(next) => submit(stops, Math.round(Number(next)) || 0)}
        />
      )}
    </div>
  );
}
