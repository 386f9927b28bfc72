// Under Lua, `hyprctl getoption` uses other names for some types, and returns a boolean as true or false.

import { BUILT_IN_OPTIONS } from "../../hyprland/dialect.ts";
import { OLDEST, type OptionType } from "../../hyprland/release-features.ts";

const NEW_NAMES: Partial<Record<OptionType, [json: string, plain: string]>> = {
  gaps: ["css", "css gap data"],
  gradient: ["gradient", "gradient data"],
  weight: ["font_weight", "font weight data"],
};

interface ReplyChange {
  /** A script that already understands the new format would contain this word. */
  word: string;
  message: string;
  /** A `sed` script that converts the reply to the old format. */
  script: string;
}

const label = (word: string, json: boolean): string => (json ? `"${word}":` : `${word}:`);

export function booleanReplyChange(option: string, json: boolean): ReplyChange {
  const [now, before] = [label("bool", json), label("int", json)];
  return {
    word: "bool",
    message: `Under Lua, getoption returns ${option} as "bool" (true or false) instead of "int" (1 or 0).`,
    script: `s/${now} true/${before} 1/; s/${now} false/${before} 0/`,
  };
}

/** Returns undefined if the option's reply is the same under Lua. */
export function replyChangeFor(option: string, json: boolean): ReplyChange | undefined {
  const type = (OLDEST.options.get(option) ?? BUILT_IN_OPTIONS.get(option))?.type;
  if (type === "bool") return booleanReplyChange(option, json);
  const word = type && NEW_NAMES[type]?.[json ? 0 : 1];
  if (!word) return undefined;
  const old = json ? "custom" : "custom type";
  return {
    word,
    message: `Under Lua, getoption returns ${option} as "${word}" instead of "${old}".`,
    script: `s/${label(word, json)}/${label(old, json)}/`,
  };
}
