import { allFeatures } from "../../hyprland/release-features.ts";
import { parseInteger, splitArguments } from "../../hyprlang/value-parsers.ts";
import { Call, type Lua, type LuaTable } from "../../lua/printer.ts";
import { failAsInvalid, failAsUnknown, type LineEffect, type LineReporter, quoted } from "../line-result.ts";
import { guardByVersion, requireFeature } from "../lua-version-guards.ts";

const LEAVES = [...allFeatures("animation").keys()];

const STYLES: Array<[leaves: RegExp, styles: RegExp]> = [
  [/^window/, /^(?:slide|popin|gnomed?$)/],
  [/^(?:workspaces|specialWorkspace)/, /^(?:slide|fade$)/],
  [/angle$/, /^(?:loop|once)$/],
  [/^layers/, /^/],
];

/** The same check as Hyprland's, which rejects `.5` and `1.`. */
const NUMBER = /^-?\d{1,30}(?:\.\d+)?$|^-\.\d+$/;

export function bezier(value: string, translator: LineReporter): LineEffect[] {
  const [name = "", ...points] = splitArguments(value);
  if (points[4] || points.length < 4 || !points.slice(0, 4).every((point) => NUMBER.test(point))) {
    failAsInvalid("A bezier curve needs a name and four numbers.", "Write: bezier = name, 0.05, 0.9, 0.1, 1.05.");
  }
  const clamped = points.map((point) => Math.min(Math.max(Number(point), -1), 2));
  if (points.some((point) => Number(point) < -1 || Number(point) > 2)) {
    translator.note("lua", "Under Lua, a curve's points must be from -1 to 2, so they are limited to that range.");
  }
  const call = new Call("hl.curve", name, { type: "bezier", points: [clamped.slice(0, 2), clamped.slice(2, 4)] });
  return [{ kind: "curve", name, call }];
}

export function animation(value: string, translator: LineReporter): LineEffect[] {
  const [leaf = "", on = "", speed = "", curve = "", style = ""] = splitArguments(value);
  if (!LEAVES.includes(leaf)) failAsUnknown("animation", leaf, LEAVES);
  requireFeature("animation", leaf, `the animation ${leaf}`, translator);
  const call = (fields: LuaTable): Lua =>
    guardByVersion("animation", leaf, new Call("hl.animation", { leaf, ...fields }));
  if (parseInteger(on) !== 1) return [{ kind: "animation", call: call({ enabled: false }) }];
  if (!NUMBER.test(speed) || Number(speed) <= 0)
    failAsInvalid(`${quoted(speed)} is not a valid animation speed.`, "Use a number above 0, in tenths of a second.");
  if (curve === "") failAsInvalid("This animation has no curve.", 'Add one, such as "default".');
  if (Number(speed) > 100)
    translator.note("lua", `Under Lua, an animation's speed is at most 100, so ${speed} becomes 100.`);
  const styled = style === "" || STYLES.some(([leaves, styles]) => leaves.test(leaf) && styles.test(style));
  if (!styled) failAsInvalid(`The animation ${leaf} has no style ${quoted(style)}.`);
  const fields = { enabled: true, speed: Math.min(Number(speed), 100), bezier: curve, style: style || undefined };
  return [{ kind: "animation", curve, call: call(fields) }];
}
