import { getOwn } from "../../../base/object-helpers.ts";
import { releaseNamed } from "../../hyprland/release-features.ts";
import {
  parseBoolean,
  parseFloatPrefix,
  parseInteger,
  parseIntegerPrefix,
  splitEscapedArguments,
} from "../../hyprlang/value-parsers.ts";
import { Call, type Lua, type LuaTable, Ternary } from "../../lua/printer.ts";
import { failAsInvalid, failAsUnknown, type LineEffect, quoted } from "../line-result.ts";

function within(min: number, max: number): (text: string) => number | undefined {
  return (text) => {
    const number = parseInteger(text);
    return number !== undefined && number >= min && number <= max ? number : undefined;
  };
}

const matching =
  (pattern: RegExp, empty?: string) =>
  (text: string): string | undefined =>
    text === "" ? empty : pattern.test(text) ? text : undefined;

/** -1 means "use `misc:vrr`". Under Lua, Hyprland 0.55 rejects it, and gets `otherwise` instead. */
const inheritedVrr = (otherwise?: Lua): Lua => new Ternary(releaseNamed("0.56").test, -1, otherwise);

function parseScale(text: string): Lua | undefined {
  if (/^(?:auto|$)/.test(text)) return "auto";
  return /^\d+(?:\.\d+)?$/.test(text) && Number(text) >= 0.25 ? Number(text) : undefined;
}

function parseReserved(text: string): Lua | undefined {
  const [top, bottom, left, right] = text.split(",").map(parseIntegerPrefix);
  return [top, bottom, left, right].includes(undefined) ? undefined : { top, right, bottom, left };
}

const parseVrr = (text: string): Lua | undefined => (parseInteger(text) === -1 ? inheritedVrr() : within(0, 3)(text));
const MODE = /^(?:pref|highrr|highres|maxwidth|modeline\s|\d[^x]*x\s*\d[^@]*(?:$|@\s*[\d.]))/;
const POSITION = /^(?:auto(?:-(?:center-)?(?:left|right|up|down))?$|[-+]?\d[^x]*x\s*[-+]?\d)/;

/** Each parser returns undefined for a value that Hyprland rejects. */
const FIELDS: Record<string, [parse: (text: string) => Lua | undefined, defaultValue?: Lua]> = {
  mode: [matching(MODE, "preferred"), "preferred"],
  position: [matching(POSITION, "auto"), "auto"],
  scale: [parseScale, "auto"],
  disabled: [parseBoolean, false],
  mirror: [(text) => text, ""],
  bitdepth: [(text) => (text === "10" ? 10 : 8), 8],
  cm: [matching(/^(?:auto|srgb|wide|edid|hdr|hdredid|dcip3|dp3|adobe)$/), "srgb"],
  icc: [(text) => text || undefined],
  sdr_eotf: [(text) => getOwn({ 0: "auto", 1: "srgb", 2: "gamma22" }, text) ?? text, "default"],
  sdrbrightness: [parseFloatPrefix, 1],
  sdrsaturation: [parseFloatPrefix, 1],
  transform: [within(0, 7), 0],
  vrr: [parseVrr, inheritedVrr(new Call("hl.get_config", "misc.vrr"))],
  addreserved: [parseReserved, 0],
  supports_wide_color: [within(-1, 1), 0],
  supports_hdr: [within(-1, 1), 0],
  sdr_min_luminance: [parseFloatPrefix, 0.2],
  sdr_max_luminance: [parseInteger, 80],
  min_luminance: [parseFloatPrefix, -1],
  max_luminance: [parseInteger, -1],
  max_avg_luminance: [parseInteger, -1],
};

const luaField = (name: string): string => (name === "addreserved" ? "reserved" : name);

/** A second rule for an output replaces the first in hyprlang, but adds to it in Lua. These reset all but `icc`. */
export const MONITOR_RESET_FIELDS: Readonly<LuaTable> = Object.fromEntries(
  Object.entries(FIELDS).flatMap(([name, [, value]]) => (value === undefined ? [] : [[luaField(name), value]])),
);

export function monitorField(name: string, text: string): LuaTable {
  const [parse] = getOwn(FIELDS, name) ?? failAsUnknown("monitor setting", name, Object.keys(FIELDS));
  const value = parse(text) ?? failAsInvalid(`${quoted(text)} is not a valid value for a monitor's ${name}.`);
  return { [luaField(name)]: value };
}

export function monitor(value: string): LineEffect[] {
  const [output = "", mode = "", ...rest] = splitEscapedArguments(value);
  if (mode === "disable" || mode === "disabled")
    return [{ kind: "monitor", output, fields: { disabled: true }, amends: false }];
  if (mode === "transform" || mode === "addreserved") {
    return [{ kind: "monitor", output, fields: monitorField(mode, rest.join(",")), amends: true }];
  }
  const fields = {
    ...monitorField("mode", mode),
    ...monitorField("position", rest[0] ?? ""),
    ...monitorField("scale", rest[1] ?? ""),
  };
  for (let at = 2; rest[at]; at += 2) Object.assign(fields, monitorField(rest[at] ?? "", rest[at + 1] ?? ""));
  return [{ kind: "monitor", output, fields, amends: false }];
}
