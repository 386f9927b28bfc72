// The popular plugins' keywords, and their options that have other names under Lua.

import { formatColor, parseColor, parseIntegerPrefix, splitArguments } from "../../hyprlang/values.ts";
import { Block, Call } from "../../lua/syntax.ts";
import { guessSpelling } from "../option-values.ts";
import { type Effect, noEquivalent, type Translator } from "../verdict.ts";

const RENAMED: Array<[RegExp, string]> = [
  [/^(plugin:hy3:tabs:)col\.(\w+)\.(border|text)$/, "$1colors:$2_$3"],
  [/^(plugin:hy3:tabs:)col\.(\w+)$/, "$1colors:$2"],
  [/^(plugin:dynamic-cursors:(?:tilt|stretch):)function$/, "$1activation"],
  [/^(plugin:dynamic-cursors:tilt:full)_tilt$/, "$1"],
];

/** A theme keeps the name that it gives, for that goes to hyprlang too. */
export function pluginOption(name: string, value: string, { forKeeps }: Translator): Effect {
  const renamed = forKeeps ? RENAMED.find(([pattern]) => pattern.test(name)) : undefined;
  return { kind: "option", name: renamed ? name.replace(...renamed) : name, known: false, ...guessSpelling(value) };
}

function button(value: string, translator: Translator): Effect[] {
  const [ground = "", size = "", icon = "", action = "", text] = splitArguments(value);
  const [behind, pixels] = [parseColor(ground), parseIntegerPrefix(size)];
  if (!behind || pixels === undefined)
    noEquivalent("This button cannot be read.", "Write: hyprbars-button = colour, size, icon, command.");
  const legible = behind.r + behind.g + behind.b < 255 ? "rgb(ffffff)" : "rgb(000000)";
  const fields = {
    bg_color: formatColor(behind),
    fg_color: text || legible,
    size: pixels,
    icon,
    action: translator.command(action),
  };
  return [
    {
      kind: "call",
      call: new Block("if hl.plugin.hyprbars then", [new Call("hl.plugin.hyprbars.add_button", fields)]),
    },
  ];
}

/** Nothing for a name that is no plugin's keyword. */
export function pluginKeyword(name: string, value: string, translator: Translator): Effect[] | undefined {
  const keyword = /^(?:plugin:(?:.*:)?)?(hypr\w+-[\w-]+|shaperule|stickyrule|vkfix-app)$/.exec(name)?.[1];
  if (keyword === "hyprbars-button") return button(value, translator);
  if (!keyword && !/^plugin:(?:split-monitor-workspaces|hyprsplit):(?:monitor_priority|max_workspaces)$/.test(name))
    return undefined;
  return noEquivalent(
    `${name} is a plugin's keyword, and each plugin names its Lua functions itself.`,
    "See the plugin's manual for hl.plugin.",
  );
}
