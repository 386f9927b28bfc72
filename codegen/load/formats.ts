// Which format an output is in, by its name or its text.

import { basename, dirname, extname } from "node:path";
import type { Format } from "../../runtime/theme/template.ts";

const BY_NAME: Array<[Format, RegExp]> = [
  ["css", /\.(?:s?css|rasi|less|qss)$/],
  ["json", /\.json[c5]?$/],
  ["yaml", /\.ya?ml$/],
  ["xml", /\.(?:xml|svg|xhtml|ui|plist|tmtheme|xbel)$/],
  ["toml", /\.toml$/],
  ["lua", /\.lua$/],
  ["fish", /\.fish$/],
  ["shell", /\.(?:(?:ba|z|k|da)?sh|zsh-theme|env|envrc)$|^\.env\.\w+$|^env(?:-\w+)?$/],
  [
    "shell",
    /^\.?(?:(?:ba|z|m?k)?shrc|(?:bash_|z|x)?profile|zshenv|zlog(?:in|out)|bash_(?:aliases|log(?:in|out))|xinitrc)$/,
  ],
  ["plain", /\.(?:txt|log|md)$/],
];

const HYPRLANG_LINE =
  /^\s*(?:\$[\w.-]+\s*=|[\w:-]+\s*\{\s*$|\w+:[\w.:-]+\s*=|(?:bind[a-z]*|windowrule\w*|layerrule|exec-once|bezier)\s*=)/m;

/** Hyprland spells colours in a way of its own. */
export function isHyprlandsLua(path: string, text: string): boolean {
  return /(?:^|\/)hypr\//.test(path) || /\bhl\.(?:config|\w+_rule|animation|curve|bind|on)\s*[({]/.test(text);
}

/** Nothing where it cannot be told. */
export function formatOf(path: string, text: string): Format | undefined {
  const [named] = BY_NAME.find(([, pattern]) => pattern.test(basename(path).toLowerCase())) ?? [];
  if (/^#!.*\bfish\b/.test(text)) return "fish";
  if (named) return named;
  if (/^#!.*sh\b/.test(text)) return "shell";
  if (text.startsWith("<?xml")) return "xml";
  if (extname(path).toLowerCase() !== ".conf") return undefined;
  // A section's header is no line of hyprlang.
  if (/^\s*\[[\w .-]+\]\s*$/m.test(text)) return undefined;
  const family = /^hypr(?!icer)/i.test(basename(path)) || basename(dirname(path)) === "hypr";
  return family || HYPRLANG_LINE.test(text) ? "hyprlang" : undefined;
}
