import { own } from "../../../base/records.ts";
import { suggest } from "../../../base/suggest.ts";
import { releaseNamed } from "../../hyprland/releases.ts";
import { parseFloatPrefix, parseInteger, parseIntegerPrefix, splitEscapedArguments } from "../../hyprlang/values.ts";
import { Call, Either, type Lua, type LuaTable } from "../../lua/syntax.ts";
import { type Effect, invalid, quoted } from "../verdict.ts";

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

/** -1 follows `misc:vrr`. Hyprland 0.55's Lua refuses it, and gets `otherwise`. */
const inheritedVrr = (otherwise?: Lua): Lua => new Either(releaseNamed("0.56").test, -1, otherwise);

/** Each gives nothing for a value that Hyprland rejects. */
const FIELDS: Record<string, (text: string) => Lua | undefined> = {
  mode: matching(/^(?:pref|highrr|highres|maxwidth|modeline\s|\d[^x]*x\s*\d[^@]*(?:$|@\s*[\d.]))/, "preferred"),
  position: matching(/^(?:auto(?:-(?:center-)?(?:left|right|up|down))?$|[-+]?\d[^x]*x\s*[-+]?\d)/, "auto"),
  scale: (text) =>
    /^(?:auto|$)/.test(text) ? "auto" : /^\d+(?:\.\d+)?$/.test(text) && Number(text) >= 0.25 ? Number(text) : undefined,
  disabled: (text) => (parseInteger(text) === undefined ? undefined : parseInteger(text) !== 0),
  mirror: (text) => text,
  bitdepth: (text) => (text === "10" ? 10 : 8),
  cm: matching(/^(?:auto|srgb|wide|edid|hdr|hdredid|dcip3|dp3|adobe)$/),
  icc: (text) => text || undefined,
  sdr_eotf: (text) => own({ 0: "auto", 1: "srgb", 2: "gamma22" }, text) ?? text,
  sdrbrightness: parseFloatPrefix,
  sdrsaturation: parseFloatPrefix,
  transform: within(0, 7),
  vrr: (text) => (parseInteger(text) === -1 ? inheritedVrr() : within(0, 3)(text)),
  supports_wide_color: within(-1, 1),
  supports_hdr: within(-1, 1),
  sdr_min_luminance: parseFloatPrefix,
  sdr_max_luminance: parseInteger,
  min_luminance: parseFloatPrefix,
  max_luminance: parseInteger,
  max_avg_luminance: parseInteger,
  addreserved(text) {
    const [top, bottom, left, right] = text.split(",").map(parseIntegerPrefix);
    return [top, bottom, left, right].includes(undefined) ? undefined : { top, right, bottom, left };
  },
};

/** hyprlang's second rule for an output replaces the first, and Lua's adds to it: these undo what the first set, but for `icc`. */
export const MONITOR_DEFAULTS: Readonly<LuaTable> = {
  mode: "preferred",
  position: "auto",
  scale: "auto",
  disabled: false,
  mirror: "",
  bitdepth: 8,
  cm: "srgb",
  sdr_eotf: "default",
  sdrbrightness: 1,
  sdrsaturation: 1,
  transform: 0,
  vrr: inheritedVrr(new Call("hl.get_config", "misc.vrr")),
  reserved: 0,
  supports_wide_color: 0,
  supports_hdr: 0,
  sdr_min_luminance: 0.2,
  sdr_max_luminance: 80,
  min_luminance: -1,
  max_luminance: -1,
  max_avg_luminance: -1,
};

export function monitorField(name: string, text: string): LuaTable {
  const parse =
    own(FIELDS, name) ?? invalid(`A monitor has no setting ${quoted(name)}.`, suggest(name, Object.keys(FIELDS)));
  const value = parse(text) ?? invalid(`${quoted(text)} is not a monitor's ${name}.`);
  return { [name === "addreserved" ? "reserved" : name]: value };
}

export function monitor(value: string): Effect[] {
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
