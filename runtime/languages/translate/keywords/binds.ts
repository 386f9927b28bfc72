import { getOwn } from "../../../base/object-helpers.ts";
import keysyms from "../../hyprland/tables/keysyms.json";
import { splitArguments, splitEscapedArguments, splitList } from "../../hyprlang/value-parsers.ts";
import { Call, type LuaTable } from "../../lua/printer.ts";
import { translateDispatcher } from "../dispatchers.ts";
import {
  failAsInvalid,
  failUnderLua,
  type LineEffect,
  type LineReporter,
  type ModernLine,
  quoted,
} from "../line-result.ts";
import { checkFeature, requireFeature } from "../lua-version-guards.ts";
import { updateOldDispatcher } from "../old-rules-and-dispatchers.ts";

const FLAGS: Record<string, string> = {
  l: "locked",
  r: "release",
  e: "repeating",
  m: "mouse",
  n: "non_consuming",
  a: "auto_consuming",
  t: "transparent",
  i: "ignore_mods",
  o: "long_press",
  p: "dont_inhibit",
  c: "click",
  g: "drag",
  u: "submap_universal",
  x: "allow_input_capture",
  // These three change how the line is split.
  s: "",
  d: "",
  k: "",
};

/** They are always written in this order, because `hl.unbind` compares the text. */
const MODIFIERS: Array<[name: string, spellings: RegExp]> = [
  ["SUPER", /SUPER|WIN|LOGO|MOD4|META/i],
  ["CTRL", /CTRL|CONTROL/i],
  ["ALT", /ALT|MOD1/i],
  ["SHIFT", /SHIFT/i],
  ["CAPS", /CAPS/i],
  ["MOD2", /MOD2/i],
  ["MOD3", /MOD3/i],
  ["MOD5", /MOD5/i],
];

/** hyprlang looks for modifier names anywhere in the text, so `SUPERSHIFT` is two modifiers. */
export function parseModifiers(text: string): string[] {
  return MODIFIERS.filter(([, spellings]) => spellings.test(text)).map(([name]) => name);
}

function keyName(key: string): string {
  if (/^\d{1,9}$/.test(key) && Number(key) > 9) return `code:${Number(key)}`;
  if (/^(?:code:\d{1,9}|mouse:[^+]*|switch:[^+]*|mouse_(?:up|down|left|right))$/.test(key)) return key;
  const name = key.toLowerCase().replace(/^xf86_/, "xf86");
  if (/^\w+$/.test(name) && (keysyms.includes(` ${name} `) || /^(?:u|0x)[\da-f]{2,8}$/.test(name))) return key;
  return failUnderLua(
    `No keyboard key is named ${quoted(key)}, so this bind never runs and Lua rejects it.`,
    name === "enter" ? 'The key is "Return".' : "Use the name that `wev` shows for the key.",
  );
}

function keys(mods: string, key: string): string {
  return key === "catchall" ? key : [...parseModifiers(mods), keyName(key)].join(" + ");
}

/** From 0.57, modifier keys must come first, and no key may appear twice. */
function chordOf(list: string): string {
  const names = splitList(list, "&").map(keyName);
  const late = (name: string): number => Number(!/^(?:shift|control|alt|super)_[lr]$/i.test(name));
  return [...new Map(names.map((name) => [name.toLowerCase(), name])).values()]
    .sort((a, b) => late(a) - late(b))
    .join(" + ");
}

/** How many fields come before the dispatcher. */
export function dispatcherFieldIndex(keyword: string): number {
  const flags = keyword.slice("bind".length);
  return 2 + Number(flags.includes("d")) + Number(flags.includes("k"));
}

export function updateOldBind(keyword: string, value: string): ModernLine | undefined {
  const at = dispatcherFieldIndex(keyword);
  const fields = splitArguments(value, at + 2);
  const modern = updateOldDispatcher((fields[at] ?? "").toLowerCase(), fields[at + 1] ?? "");
  return modern && [keyword, [...fields.slice(0, at), ...modern].join(", ")];
}

export function bind(value: string, translator: LineReporter, keyword: string): LineEffect[] {
  const flags = [...keyword.slice("bind".length)];
  const has = (...letters: string[]): boolean => letters.some((letter) => flags.includes(letter));
  const unknown = flags.find((flag) => getOwn(FLAGS, flag) === undefined);
  if (unknown)
    failAsInvalid(`${quoted(unknown)} is not a bind flag.`, `The flags are ${Object.keys(FLAGS).join(" ")}.`);
  if (has("e") && has("r", "o", "c", "g"))
    failAsInvalid("A bind cannot both repeat and wait for a release or a long press.");
  if (has("m") && has("e", "r", "l", "c", "g")) failAsInvalid("Bind flag m cannot be used with e, r, l, c or g.");
  for (const flag of flags) {
    const missing = checkFeature("bindflag", flag, `the bind flag ${flag}`, translator.dialect);
    if (missing) {
      translator.report(missing);
      translator.amend({ keyword: `bind${flags.filter((each) => each !== flag).join("")}` });
    } else requireFeature("bindflag", flag, `the bind flag ${flag}`, translator);
  }
  if (has("c") && has("g")) failAsInvalid("A bind cannot be both a click and a drag.");

  const at = dispatcherFieldIndex(keyword);
  const fields = splitArguments(value, at + 2);
  const [mods = "", key = ""] = fields;
  if (fields.length <= at)
    failAsInvalid("This bind has too few parts.", "Write: bind = MODS, key, dispatcher, argument.");
  if (has("m") && fields.length > at + 1)
    failAsInvalid("A mouse bind takes no argument after its action.", "Remove the last comma.");
  const action = has("m")
    ? translateDispatcher("mouse", fields[at] ?? "", translator)
    : translateDispatcher(fields[at] ?? "", fields[at + 1] ?? "", translator);
  if (mods !== "" && parseModifiers(mods).length === 0) {
    failAsInvalid(
      `${quoted(mods)} is not a modifier key.`,
      mods.includes("$") ? "Define the variable before this line." : "Use SUPER, CTRL, ALT or SHIFT.",
    );
  }
  if (key === "") failUnderLua("This bind has no key, so Hyprland ignores it.", "Add a key, or remove the bind.");
  if (key === "catchall" && mods !== "") translator.note("lua", "Under Lua, a catchall bind cannot have modifiers.");

  const options: LuaTable = Object.fromEntries(flags.flatMap((flag) => (FLAGS[flag] ? [[FLAGS[flag], true]] : [])));
  if (has("d")) options.description = fields[at - 1];
  const devices = has("k") ? (fields[2] ?? "") : "";
  if (devices) options.device = { inclusive: !devices.startsWith("!"), list: devices.replace(/^!/, "").split(" ") };
  const chord = has("s") ? chordOf(`${mods}&${key}`) : keys(mods, key);
  const call = new Call("hl.bind", chord, action, ...(Object.keys(options).length > 0 ? [options] : []));
  return [{ kind: "bind", call, catchall: key === "catchall" }];
}

export function unbind(value: string): LineEffect[] {
  const [mods = "", key = ""] = splitArguments(value);
  return [{ kind: "call", call: new Call("hl.unbind", value === "all" ? "all" : keys(mods, key)) }];
}

export function submap(value: string): LineEffect[] {
  const [name = "", reset = ""] = splitEscapedArguments(value);
  return [{ kind: "submap", name: name === "reset" ? "" : name, reset }];
}
