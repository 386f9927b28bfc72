// Extracts the options that the preview draws from a rendered config.

import { clamp } from "../../../../runtime/base/color.ts";
import { getOwn } from "../../../../runtime/base/object-helpers.ts";
import { BUILT_IN_OPTIONS } from "../../../../runtime/languages/hyprland/dialect.ts";
import {
  type Color,
  parseFloatPrefix,
  parseGaps,
  parseGradient,
  parseInteger,
  parseVec2,
} from "../../../../runtime/languages/hyprlang/value-parsers.ts";
import { literalValue } from "../../../../runtime/languages/lua/find-literal-options.ts";
import type { StringMap } from "../../../../runtime/theme/logic/context.ts";
import { formatOptionValue } from "../../../../runtime/theme/logic/validate-tag-result.ts";
import type { Gradient, WindowAppearance } from "../../protocol.ts";
import type { UserHyprlandOptions } from "./user-hyprland-options.ts";

/** As the value of `shadow:color_inactive`, this means that the active colour is used. */
const UNSET = "#ffffffff";

function hex({ r, g, b, a }: Color): string {
  return `#${Buffer.from([r, g, b, a]).toString("hex")}`;
}

function gradientIn(text: string): Gradient | undefined {
  const found = parseGradient(text);
  return found && { colors: found.colors.map(hex), angle: found.angle };
}

/** `theme` has Lua expressions. The user's own options override them only if they come after the include line. */
export function appearanceFromOptions(theme: StringMap, { before, after }: UserHyprlandOptions): WindowAppearance {
  function read<T>(name: string, parse: (text: string) => T | undefined): T {
    const lua = getOwn(theme, name);
    const texts = [getOwn(after, name), lua && formatOptionValue(literalValue(lua)), getOwn(before, name)];
    const values = [...texts, BUILT_IN_OPTIONS.get(name)?.default].map((text) => (text ? parse(text) : undefined));
    return values.find((value) => value !== undefined) as T;
  }
  const number = (name: string): number => {
    const { min = 0, max = Number.POSITIVE_INFINITY } = BUILT_IN_OPTIONS.get(name) ?? {};
    return clamp(read(name, parseFloatPrefix), min, max);
  };
  const isOn = (name: string): boolean => read(name, parseInteger) !== 0;
  const color = (name: string): string => read(name, gradientIn).colors[0] ?? UNSET;

  const [shadow, inactiveShadow] = [color("decoration:shadow:color"), color("decoration:shadow:color_inactive")];
  const { x, y } = read("decoration:shadow:offset", parseVec2);
  return {
    gapsIn: read("general:gaps_in", parseGaps),
    gapsOut: read("general:gaps_out", parseGaps),
    borderSize: number("general:border_size"),
    rounding: number("decoration:rounding"),
    roundingPower: number("decoration:rounding_power"),
    active: {
      border: read("general:col.active_border", gradientIn),
      opacity: number("decoration:active_opacity"),
      dim: 0,
      shadow,
    },
    inactive: {
      border: read("general:col.inactive_border", gradientIn),
      opacity: number("decoration:inactive_opacity"),
      dim: isOn("decoration:dim_inactive") ? number("decoration:dim_strength") : 0,
      shadow: inactiveShadow === UNSET ? shadow : inactiveShadow,
    },
    shadow: isOn("decoration:shadow:enabled")
      ? {
          range: number("decoration:shadow:range"),
          power: number("decoration:shadow:render_power"),
          sharp: isOn("decoration:shadow:sharp"),
          offset: [x, y],
        }
      : undefined,
    blur: isOn("decoration:blur:enabled")
      ? { size: number("decoration:blur:size"), passes: number("decoration:blur:passes") }
      : undefined,
    background: color("misc:background_color"),
  };
}
