import { own } from "../../../base/records.ts";
import { suggest } from "../../../base/suggest.ts";
import { parseFloatPrefix, splitEscapedArguments } from "../../hyprlang/values.ts";
import { Block, Call, type LuaTable } from "../../lua/syntax.ts";
import { dispatcher, perform } from "../dispatchers.ts";
import { type Effect, invalid, quoted, type Translator } from "../verdict.ts";
import { modifiers } from "./binds.ts";

/** A direction's spellings, and then its name and those of the directions that it is part of. */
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

const ACTIONS: Record<string, (args: string[], translator: Translator) => LuaTable> = {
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
    action: new Block("function()", perform(dispatcher(name, argument.join(","), translator))),
  }),
};

export function gesture(value: string, translator: Translator, keyword: string): Effect[] {
  if (!/^gesturep*$/.test(keyword)) invalid(`${quoted(keyword)} is not a kind of gesture.`, "The only flag is p.");
  const [fingers = "", direction = "", ...rest] = splitEscapedArguments(value);
  if (!/^[2-9]$/.test(fingers)) invalid(`A gesture takes 2 to 9 fingers, not ${quoted(fingers)}.`);
  const [, ...names] =
    DIRECTIONS.find(([spelling]) => spelling.test(direction)) ??
    invalid(`${quoted(direction)} is not a gesture's direction.`, "Try horizontal, vertical, left, up or pinch.");
  const fields: LuaTable = { fingers: Number(fingers), direction };
  while (/^(?:mod|scale):/.test(rest[0] ?? "")) {
    const [setting, text = ""] = (rest.shift() ?? "").split(":");
    if (setting === "mod") fields.mods = modifiers(text).join(" + ");
    else
      fields.scale = Math.min(Math.max(parseFloatPrefix(text) ?? invalid(`${quoted(text)} is not a scale.`), 0.1), 10);
  }
  const [name = "", ...args] = rest;
  const action =
    own(ACTIONS, name) ?? invalid(`A gesture has no action ${quoted(name)}.`, suggest(name, Object.keys(ACTIONS)));
  if (keyword.endsWith("p")) fields.disable_inhibit = true;
  const call = new Call("hl.gesture", { ...fields, ...action(args, translator) });
  const within = names.map((each) => `${fingers} ${fields.mods ?? ""} ${each}`);
  return [{ kind: "gesture", call, takes: within[0] ?? "", within, unset: name === "unset" }];
}
