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
  ["shell", /\.(?:(?:ba|z|k|da)?sh|zsh-theme|env|envrc)$|^\.?env(?:[-.]\w+)?$/],
  [
    "shell",
    /^\.?(?:(?:ba|z|m?k)?shrc|(?:bash_|z|x)?profile|zshenv|zlog(?:in|out)|bash_(?:aliases|log(?:in|out))|xinitrc)$/,
  ],
  ["plain", /\.(?:txt|log|md)$/],
];

/** It lies in Hyprland's folder, or is named after one of its family. */
export function isHyprlands(path: string): boolean {
  return /^hypr(?!icer)/.test(basename(path)) || basename(dirname(path)) === "hypr";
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
  return isHyprlands(path) || /^\s*\$[\w.-]+\s*=|^\s*[\w:-]+\s*\{\s*$/m.test(text) ? "hyprlang" : undefined;
}
