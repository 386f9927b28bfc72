import { clamp } from "../../../base/color.ts";
import { getOwn } from "../../../base/object-helpers.ts";
import { parseFloatPrefix, splitEscapedArguments } from "../../hyprlang/value-parsers.ts";
import { Block, Call, type LuaTable } from "../../lua/printer.ts";
import { dispatchStatements, translateDispatcher } from "../dispatchers.ts";
import { failAsInvalid, failAsUnknown, type LineEffect, type LineReporter, quoted } from "../line-result.ts";
import { parseModifiers } from "./binds.ts";

/** Each row has the ways to write a direction, its name, and the wider directions that include it. */
const DIRECTIONS: Array<[RegExp, ...string[]]> = [
  [/^swipe$/i, "swipe"],
  [/^horiz(?:ontal)?$/i, "horizontal", "swipe"],
  [/^vert(?:ical)?$/i, "vertical", "swipe"],
  [/^l(?:eft)?$/i, "left", "horizontal", "swipe"],
  [/^r(?:ight)?$/i, "right", "horizontal", "swipe"],
  [/^(?:up?|t|top)$/i, "up", "vertical", "swipe"],
  [/^(?:d|down|b|bottom)$/i, "down", "vertical", "swipe"],
  [/^pinch$/i, "pinch"],
  [/^(?:pinch|zoom)in$/i, "pinchin", "pinch"],
  [/^(?:pinch|zoom)out$/i, "pinchout", "pinch"],
];

const ACTIONS: Record<string, (args: string[], translator: LineReporter) => LuaTable> = {
  workspace: () => ({ action: "workspace" }),
  resize: () => ({ action: "resize" }),
  move: () => ({ action: "move" }),
  close: () => ({ action: "close" }),
  unset: () => ({ action: "unset" }),
  scrollMove: () => ({ action: "scroll_move" }),
  special: ([name]) => ({ action: "special", workspace_name: name }),
  float: ([mode]) => ({ action: "float", mode }),
  fullscreen: ([mode]) => ({ action: "fullscreen", mode }),
  cursorZoom: ([level, mode]) => ({ action: "cursorZoom", zoom_level: level, mode }),
  dispatcher: ([name = "", ...argument], translator) => ({
    action: new Block("function()", dispatchStatements(translateDispatcher(name, argument.join(","), translator))),
  }),
};

export function gesture(value: string, translator: LineReporter, keyword: string): LineEffect[] {
  if (!/^gesturep*$/.test(keyword))
    failAsInvalid(`${quoted(keyword)} is not a valid gesture keyword.`, "The only flag is p.");
  const [fingers = "", direction = "", ...rest] = splitEscapedArguments(value);
  if (!/^[2-9]$/.test(fingers)) failAsInvalid(`A gesture takes 2 to 9 fingers, not ${quoted(fingers)}.`);
  const [, ...names] =
    DIRECTIONS.find(([spelling]) => spelling.test(direction)) ??
    failAsInvalid(`${quoted(direction)} is not a gesture direction.`, "Try horizontal, vertical, left, up or pinch.");
  const fields: LuaTable = { fingers: Number(fingers), direction };
  while (/^(?:mod|scale):/.test(rest[0] ?? "")) {
    const [setting, text = ""] = (rest.shift() ?? "").split(":");
    if (setting === "mod") fields.mods = parseModifiers(text).join(" + ");
    else
      fields.scale = clamp(
        parseFloatPrefix(text) ?? failAsInvalid(`The scale ${quoted(text)} is not a number.`),
        0.1,
        10,
      );
  }
  const [name = "", ...args] = rest;
  const action = getOwn(ACTIONS, name) ?? failAsUnknown("gesture action", name, Object.keys(ACTIONS));
  if (keyword.endsWith("p")) fields.disable_inhibit = true;
  const call = new Call("hl.gesture", { ...fields, ...action(args, translator) });
  const within = names.map((each) => `${fingers} ${fields.mods ?? ""} ${each}`);
  return [{ kind: "gesture", call, trigger: within[0] ?? "", hiddenBy: within, unset: name === "unset" }];
}
