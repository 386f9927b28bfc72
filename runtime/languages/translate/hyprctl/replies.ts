// `hyprctl getoption` names some types otherwise under Lua, and gives a switch as true or false.

import { BUILT_IN_OPTIONS } from "../../hyprland/options.ts";
import { OLDEST, type OptionType } from "../../hyprland/releases.ts";

const NEW_NAMES: Partial<Record<OptionType, [json: string, plain: string]>> = {
  gaps: ["css", "css gap data"],
  gradient: ["gradient", "gradient data"],
  weight: ["font_weight", "font weight data"],
};

export interface NewReply {
  /** The word that a reader who knows the new form would use. */
  word: string;
  message: string;
  /** For `sed`: it turns the reply into the old one. */
  script: string;
}

const label = (word: string, json: boolean): string => (json ? `"${word}":` : `${word}:`);

export function switchReply(option: string, json: boolean): NewReply {
  const [now, before] = [label("bool", json), label("int", json)];
  return {
    word: "bool",
    message: `Under Lua, getoption gives ${option} as "bool", true or false, where it gave "int", 1 or 0.`,
    script: `s/${now} true/${before} 1/; s/${now} false/${before} 0/`,
  };
}

/** Nothing where the reply is as it was. */
export function newReply(option: string, json: boolean): NewReply | undefined {
  const type = (OLDEST.options.get(option) ?? BUILT_IN_OPTIONS.get(option))?.type;
  if (type === "bool") return switchReply(option, json);
  const word = type && NEW_NAMES[type]?.[json ? 0 : 1];
  if (!word) return undefined;
  const old = json ? "custom" : "custom type";
  return {
    word,
    message: `Under Lua, getoption gives ${option} as "${word}", where it gave "${old}".`,
    script: `s/${label(word, json)}/${label(old, json)}/`,
  };
}
