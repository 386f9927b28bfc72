// Converts an Omarchy theme of any version to a hypricer theme that contains no code.

import { stringify } from "smol-toml";
import type { Table } from "../../../../runtime/base/records.ts";
import { BUILT_IN_OPTIONS } from "../../../../runtime/languages/hyprland/options.ts";
import { writeLine } from "../../../../runtime/languages/hyprlang/lines.ts";
import type { Modern } from "../../../../runtime/languages/translate/verdict.ts";
import { completePalette } from "../../../../runtime/theme/palette/derive.ts";
import { type File, type Files, textFile, textOf } from "../files.ts";
import { OF_OMARCHY } from "../letter-case.ts";
import { FOR_PEOPLE, isUsablePicture } from "../trust/survey.ts";
import { type Colouring, readColors } from "./colors.ts";
import { CONF, readConf } from "./from-conf.ts";
import { LUA, readLua } from "./from-lua.ts";
import { Look } from "./look.ts";
import type { Config, Where } from "./said.ts";
import { Tints } from "./tints.ts";

export interface Converted {
  files: Files;
  /** The config lines that are left out. */
  lines: Where[];
  /** The lines that should give a colour, the mode or the icon theme, but cannot be read. */
  unreadable: Where[];
  /** The files that are left out. */
  unused: string[];
}

/** The options that become params, each with Omarchy's default, which its themes rely on. */
const PARAMS: Record<string, [param: string, usual: number, description: string]> = {
  "general:gaps_in": ["gaps", 5, "The gap around each window."],
  "general:gaps_out": ["outer_gaps", 10, "The gap at the screen's edge."],
  "general:border_size": ["border", 2, "The width of a border."],
  "decoration:rounding": ["rounding", 0, "The radius of a corner."],
};
const DEFAULT_INACTIVE = "rgba(595959aa)";

function omarchyDefaults(active: string, inactive: string): Modern[] {
  return [
    ...Object.entries(PARAMS).map(([name, [, usual]]): Modern => [name, String(usual)]),
    ["general:col.active_border", active],
    ["general:col.inactive_border", inactive],
    ["group:col.border_active", active],
    ["group:col.border_inactive", inactive],
  ];
}

/** Prefers hyprland.lua, which is the newer format, unless it contains more than data. */
function configOf(files: Files, variables: Record<string, string>): Config {
  const code = textOf(files, LUA);
  const lua = code === undefined ? undefined : readLua(code);
  if (lua && (!files.has(CONF) || (lua.unread.length === 0 && lua.said.length > 0))) return lua;
  const { said, unread } = readConf(files, variables);
  return { said, unread: [...unread, ...(lua?.unread.slice(0, 1) ?? [])] };
}

function lookOf(files: Files, { roles, borders }: Colouring): Config & { look: Look } {
  const accent = `rgb(${completePalette(roles).accent?.slice(1)})`;
  const { active = accent, inactive = DEFAULT_INACTIVE } = borders;
  const look = new Look();
  // The defaults come first, so that they apply if the theme's own border colours are invalid.
  for (const [name, value] of [...omarchyDefaults(accent, DEFAULT_INACTIVE), ...omarchyDefaults(active, inactive)])
    look.take({ name, value, file: "colors.toml", line: 1, text: `${name} = ${value}` });
  const variables = {
    activeBorderColor: look.options.get("general:col.active_border") ?? accent,
    inactiveBorderColor: look.options.get("general:col.inactive_border") ?? DEFAULT_INACTIVE,
  };
  const { said, unread } = configOf(files, variables);
  for (const each of said) look.take(each);
  return { look, said, unread };
}

function templateOf(look: Look, tints: Tints, params: Table): string {
  const options = [...look.options].map(([name, value]) => {
    const [param, , description] = PARAMS[name] ?? [];
    const { min = 0, max, type } = BUILT_IN_OPTIONS.get(name) ?? {};
    if (!param || !/^\d+$/.test(value))
      return type === "color" || type === "gradient"
        ? `${name} = ${tints.tagged(name, value)}`
        : writeLine(name, value);
    params[param] = { default: Number(value), min, max: Math.max(Number(max ?? 100), Number(value)), description };
    return `${name} = {{ params.${param} }}`;
  });
  const lines = look.lines.map(([name, value]) =>
    writeLine(name, value).replace(/(?<=border_color )[^,]*/, (colors) =>
      tints.tagged("border_active", colors.replaceAll("##", "#")),
    ),
  );
  return `${[options.join("\n"), lines.join("\n")].filter(Boolean).join("\n\n")}\n`;
}

/** icons.theme usually holds a name, but sometimes a whole index.theme. */
function iconTheme(files: Files): string | undefined {
  const text = textOf(files, "icons.theme")?.trim() ?? "";
  return (/^Inherits *= *([\w.+-]{1,80})/m.exec(text) ?? /^([\w.+ -]{1,80})$/.exec(text))?.[1];
}

/** A picture that is stored in Git LFS arrives as a few lines of text, and cannot be used. */
function hasContent({ kind, bytes }: File): boolean {
  return kind !== "link" && bytes.length > 0 && !bytes.subarray(0, 40).toString().startsWith("version https://git-lfs");
}

export function fromOmarchy(name: string, given: Files): Converted {
  const colouring = readColors(given);
  const { look, said, unread } = lookOf(given, colouring);
  const [tints, params]: [Tints, Table] = [new Tints(colouring.roles), {}];
  const template = templateOf(look, tints, params);
  const isKept = (path: string): boolean =>
    FOR_PEOPLE.test(path) || (/^(?:backgrounds\/[^/]+|(?:theme-)?preview\.\w+)$/i.test(path) && isUsablePicture(path));
  const files: Files = new Map([...given].filter(([path, file]) => isKept(path) && hasContent(file)));
  const read = new Set([...OF_OMARCHY, ...said.map(({ file }) => file)]);
  const unused = [...given.keys()].filter((path) => !files.has(path) && !read.has(path));
  const icons = iconTheme(given);
  const settings = {
    inputs: [],
    apps: ["*"],
    meta: { name, description: `A ${colouring.mode} theme for Omarchy.` },
    palette: { mode: colouring.mode, ...colouring.roles, ...tints.roles },
    wallpaper: [...files.keys()].some((path) => path.startsWith("backgrounds/")) ? { image: "backgrounds" } : undefined,
    desktop: icons && { icon_theme: icons },
    params,
  };
  files.set("theme.toml", textFile(`#:schema ../../generated/schemas/theme.json\n\n${stringify(settings)}`));
  files.set("template.conf", textFile(template));
  const iconLine = { file: "icons.theme", line: 1, text: textOf(given, "icons.theme")?.trim().split("\n", 1)[0] ?? "" };
  const unreadable = [...colouring.unreadable, ...(icons || iconLine.text === "" ? [] : [iconLine])];
  return { files, lines: [...unread, ...look.leftOut], unreadable, unused };
}
