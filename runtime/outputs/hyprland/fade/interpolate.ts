// Computes the value of each option during a fade. It does no I/O.

import { clamp, isLight } from "../../../base/color.ts";
import type { Dialect } from "../../../languages/hyprland/dialect.ts";
import type { OptionType } from "../../../languages/hyprland/release-features.ts";
import { type Color, parseColor } from "../../../languages/hyprlang/value-parsers.ts";
import { printInline } from "../../../languages/lua/printer.ts";
import { tryParseValue } from "../../../languages/translate/option-values.ts";
import { mix } from "../../../theme/palette/color-helpers.ts";
import { formatNumericValue, type NumericValue, parseNumericValue } from "../../render/numeric-option-values.ts";
import type { ConfigMeaning } from "../../render/rendered-config.ts";

interface Track {
  type: OptionType;
  from: NumericValue;
  to: NumericValue;
  start: number;
  end: number;
}

export type OptionFades = ReadonlyMap<string, Track>;
type Options = ConfigMeaning["options"];

interface FadeSettings {
  dialect: Dialect;
  /** The user's own values, for the options that the theme does not set. */
  before: ReadonlyMap<string, string>;
  now: number;
  /** Without a duration, only the options that are already fading continue smoothly. */
  duration?: number;
  /** As in `RenderedConfig`. */
  maySet?(option: string): boolean;
}

/** The groupbar does not fade: its text would be unreadable halfway, and each step would redraw it. */
const FADING_OPTIONS = [
  /^general:(?:border_size|gaps_\w+|float_gaps|col\.\w+)$/,
  /^decoration:(?:rounding\w*|\w+_opacity|dim_\w+|(?:shadow|glow):(?:range|scale|color\w*))$/,
  /^group:col\./,
  /^misc:background_color$/,
];
/** It shows through windows, whose text changes at once, so it does not fade between light and dark. */
const BACKGROUND = "misc:background_color";

const hexOf = ({ r, g, b, a }: Color): string => `#${Buffer.from([r, g, b, a]).toString("hex")}`;

function mixed(from: Color, to: Color, share: number): Color {
  return parseColor(mix(hexOf(from), hexOf(to), share)) ?? to;
}

/** Returns the same gradient with `count` stops. */
function stretched(colors: Color[], count: number): Color[] {
  if (colors.length === count) return colors;
  return Array.from({ length: count }, (_, stop) => {
    const at = (stop * (colors.length - 1)) / (count - 1);
    return mixed(colors[Math.floor(at)] as Color, colors[Math.ceil(at)] as Color, at % 1);
  });
}

function valueAt({ type, from, to, start, end }: Track, now: number): NumericValue {
  const time = clamp((now - start) / (end - start));
  const share = time * time * (3 - 2 * time);
  const count = Math.max(from.colors.length, to.colors.length);
  const targets = stretched(to.colors, count);
  const numbers = from.numbers.map((number, at) => {
    const distance = (to.numbers[at] ?? number) - number;
    if (type !== "gradient") return number + distance * share;
    // An angle turns in the shorter direction.
    return (((number + (distance - 360 * Math.round(distance / 360)) * share) % 360) + 360) % 360;
  });
  const colors = stretched(from.colors, count).map((color, at) => mixed(color, targets[at] ?? color, share));
  return { colors, numbers };
}

/** Returns the tracks after the options change from `old` to `fresh`. A fade continues from its current value. */
export function retargetFades(tracks: OptionFades, old: Options, fresh: Options, settings: FadeSettings): OptionFades {
  const { dialect, before, now, duration, maySet } = settings;
  const next = new Map(unfinishedFades(tracks, now));
  for (const name of new Set([...old.keys(), ...fresh.keys()])) {
    const option = dialect.options.get(name);
    if (!option || old.get(name)?.lua === fresh.get(name)?.lua) continue;
    const { type } = option;
    const read = (options: Options): NumericValue | undefined =>
      parseNumericValue(type, options.get(name)?.lua ?? before.get(name) ?? option.default ?? "");
    const running = next.get(name);
    next.delete(name);
    const end = duration === undefined ? running?.end : now + duration;
    if (end === undefined || end <= now || maySet?.(name) || !canFade(name, old, fresh)) continue;
    const [from, to] = [running ? valueAt(running, now) : read(old), read(fresh)];
    if (!from || !to) continue;
    const light = ({ colors }: NumericValue): boolean => colors.some((color) => isLight(hexOf(color)));
    if (name !== BACKGROUND || light(from) === light(to)) next.set(name, { type, from, to, start: now, end });
  }
  return next;
}

function canFade(name: string, old: Options, fresh: Options): boolean {
  // While it is unset it follows the active colour, and only a reload can unset it again.
  if (name.endsWith("color_inactive") && !(old.has(name) && fresh.has(name))) return false;
  return FADING_OPTIONS.some((pattern) => pattern.test(name));
}

export function unfinishedFades(tracks: OptionFades, now: number): OptionFades {
  return new Map([...tracks].filter(([, { end }]) => end > now));
}

/** Returns `options`, with each fading option at its value for the time `now`. */
export function optionsAtTime(tracks: OptionFades, options: Options, now: number): Options {
  const shown = new Map(options);
  for (const [name, track] of tracks) {
    const parsed = tryParseValue(track.type, formatNumericValue(track.type, valueAt(track, now)));
    if (!parsed) continue;
    const value = { hyprlang: parsed.text, lua: printInline(parsed.value) };
    const angleless = track.type === "gradient" ? false : undefined;
    shown.set(name, { file: "", line: 0, ...options.get(name), ...value, angleless });
  }
  return shown;
}
