// Detects the format of an output file from its path or its content.

import { basename, dirname, extname } from "node:path";
import { appFormats, formatRulesOf } from "../../runtime/outputs/render/apps/format-rules.ts";
import type { AppFormat, FileFormat } from "../../runtime/theme/template-types.ts";

const BY_NAME: Array<[FileFormat, RegExp]> = [
  ["css", /\.(?:s?css|less|qss)$/],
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

/** Hyprland's Lua has its own colour syntax, so it must be distinguished from other Lua. */
export function isHyprlandLuaConfig(path: string, text: string): boolean {
  return /(?:^|\/)hypr\//.test(path) || /\bhl\.(?:config|\w+_rule|animation|curve|bind|on)\s*[({]/.test(text);
}

/** Returns the app that this config is for. A folder with the app's name wins over a file name that contains it. */
export function detectAppFormat(path: string, text: string): AppFormat | undefined {
  if (text.startsWith("#!")) return undefined;
  const name = basename(path).toLowerCase();
  const apps = appFormats().filter((format) => formatRulesOf(format).detect.files.test(name));
  const namedIn = (text: string, before: string, after: string): AppFormat | undefined =>
    apps.find((format) => new RegExp(`${before}(?:${formatRulesOf(format).detect.word})${after}`).test(text));
  // Skip the names of the theme and the user, which may equal an app's name.
  const folders = dirname(path)
    .toLowerCase()
    .replace(/^(?:themes|\/home)\/[^/]+/, "")
    .split("/")
    .reverse();
  const byFolder = folders.map((folder) => namedIn(folder, "^\\.?", "$")).find(Boolean);
  // Hyprland's rules for an app are often in a file named after that app.
  if (byFolder || isForHyprland(path, text)) return byFolder;
  return namedIn(name, "(?:^|[._-])", "(?:[._-]|$)");
}

function isForHyprland(path: string, text: string): boolean {
  const format = generalFormatOf(path, text);
  return format === "hyprlang" || (format === "lua" && isHyprlandLuaConfig(path, text));
}

/** Returns undefined if the format cannot be detected. */
export function detectOutputFormat(path: string, text: string): FileFormat | undefined {
  return detectAppFormat(path, text) ?? generalFormatOf(path, text);
}

function generalFormatOf(path: string, text: string): FileFormat | undefined {
  const [named] = BY_NAME.find(([, pattern]) => pattern.test(basename(path).toLowerCase())) ?? [];
  if (/^#!.*\bfish\b/.test(text)) return "fish";
  if (named) return named;
  if (/^#!.*sh\b/.test(text)) return "shell";
  if (text.startsWith("<?xml")) return "xml";
  if (extname(path).toLowerCase() !== ".conf") return undefined;
  // hyprlang has no [section] headers.
  if (/^\s*\[[\w .-]+\]\s*$/m.test(text)) return undefined;
  const family = /^hypr(?!icer)/i.test(basename(path)) || basename(dirname(path)) === "hypr";
  return family || HYPRLANG_LINE.test(text) ? "hyprlang" : undefined;
}
