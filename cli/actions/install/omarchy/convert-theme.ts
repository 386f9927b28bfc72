// Converts an Omarchy theme of any version to a hypricer theme that contains no code.

import { stringify } from "smol-toml";
import { omarchyDescription } from "../../../../codegen/load/omarchy-design.ts";
import type { Table } from "../../../../runtime/base/object-helpers.ts";
import { BUILT_IN_OPTIONS } from "../../../../runtime/languages/hyprland/dialect.ts";
import { formatAssignment } from "../../../../runtime/languages/hyprlang/lines.ts";
import type { ModernLine } from "../../../../runtime/languages/translate/line-result.ts";
import { completePalette } from "../../../../runtime/theme/palette/derive-missing-roles.ts";
import { OMARCHY_FILE_NAMES } from "../file-name-case.ts";
import { readThemeText, type ThemeFile, type ThemeFiles, themeFileFromText } from "../in-memory-theme-files.ts";
import { DOC_FILE_REGEX, isSafePicturePath } from "../trust/scan-theme-for-code.ts";
import { AppearanceCollector } from "./collect-appearance.ts";
import { ColorRoleMapper } from "./colors-to-roles.ts";
import type { OmarchyHyprlandConfig, SourceLine } from "./hyprland-config-types.ts";
import { type OmarchyColors, readOmarchyColors } from "./read-colors.ts";
import { CONF_FILE_NAME, readOmarchyConf } from "./read-conf.ts";
import { LUA_FILE_NAME, readOmarchyLua } from "./read-lua.ts";
import { addRelatedColors } from "./related-colors.ts";

export interface ConvertedTheme {
  files: ThemeFiles;
  /** The config lines that are left out. */
  lines: SourceLine[];
  /** The lines that should give a colour, the mode or the icon theme, but cannot be read. */
  unreadable: SourceLine[];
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

function omarchyDefaults(active: string, inactive: string): ModernLine[] {
  return [
    ...Object.entries(PARAMS).map(([name, [, usual]]): ModernLine => [name, String(usual)]),
    ["general:col.active_border", active],
    ["general:col.inactive_border", inactive],
    ["group:col.border_active", active],
    ["group:col.border_inactive", inactive],
  ];
}

/** Prefers hyprland.lua, which is the newer format, unless it contains more than data. */
function configOf(files: ThemeFiles, variables: Record<string, string>): OmarchyHyprlandConfig {
  const code = readThemeText(files, LUA_FILE_NAME);
  const lua = code === undefined ? undefined : readOmarchyLua(code);
  if (lua && (!files.has(CONF_FILE_NAME) || (lua.unread.length === 0 && lua.settings.length > 0))) return lua;
  const { settings, unread } = readOmarchyConf(files, variables);
  return { settings, unread: [...unread, ...(lua?.unread.slice(0, 1) ?? [])] };
}

/** Returns a collector that holds Omarchy's defaults, and the border colours from colors.toml. */
function defaultLook(accent: string, borders: OmarchyColors["borders"]): AppearanceCollector {
  const { active = accent, inactive = DEFAULT_INACTIVE } = borders;
  const look = new AppearanceCollector();
  // The defaults come first, so that they apply if the theme's own border colours are invalid.
  for (const [name, value] of [...omarchyDefaults(accent, DEFAULT_INACTIVE), ...omarchyDefaults(active, inactive)])
    look.add({ name, value, file: "colors.toml", line: 1, text: `${name} = ${value}` });
  return look;
}

function templateOf(look: AppearanceCollector, mapper: ColorRoleMapper, params: Table): string {
  const options = [...look.options].map(([name, value]) => {
    const [param, , description] = PARAMS[name] ?? [];
    const { min = 0, max, type } = BUILT_IN_OPTIONS.get(name) ?? {};
    if (!param || !/^\d+$/.test(value))
      return type === "color" || type === "gradient"
        ? `${name} = ${mapper.replaceColors(name, value)}`
        : formatAssignment(name, value);
    params[param] = { default: Number(value), min, max: Math.max(Number(max ?? 100), Number(value)), description };
    return `${name} = {{ params.${param} }}`;
  });
  const lines = look.lines.map(([name, value]) =>
    formatAssignment(name, value).replace(/(?<=border_color )[^,]*/, (colors) =>
      mapper.replaceColors("border_active", colors.replaceAll("##", "#")),
    ),
  );
  return `${[options.join("\n"), lines.join("\n")].filter(Boolean).join("\n\n")}\n`;
}

/** icons.theme usually holds a name, but sometimes a whole index.theme. */
function readIconTheme(files: ThemeFiles): { name?: string; unreadable: SourceLine[] } {
  const text = readThemeText(files, "icons.theme")?.trim() ?? "";
  const name = (/^Inherits *= *([\w.+-]{1,80})/m.exec(text) ?? /^([\w.+ -]{1,80})$/.exec(text))?.[1];
  const firstLine = { file: "icons.theme", line: 1, text: text.split("\n", 1)[0] ?? "" };
  return { name, unreadable: name || text === "" ? [] : [firstLine] };
}

/** A picture that is stored in Git LFS arrives as a few lines of text, and cannot be used. */
function hasContent({ kind, bytes }: ThemeFile): boolean {
  return kind !== "link" && bytes.length > 0 && !bytes.subarray(0, 40).toString().startsWith("version https://git-lfs");
}

export function convertOmarchyTheme(name: string, given: ThemeFiles): ConvertedTheme {
  const colors = readOmarchyColors(given);
  const accent = `rgb(${completePalette(colors.roles).accent?.slice(1)})`;
  const look = defaultLook(accent, colors.borders);
  const config = configOf(given, {
    activeBorderColor: look.options.get("general:col.active_border") ?? accent,
    inactiveBorderColor: look.options.get("general:col.inactive_border") ?? DEFAULT_INACTIVE,
  });
  for (const setting of config.settings) look.add(setting);
  addRelatedColors(look.options);
  const [mapper, params]: [ColorRoleMapper, Table] = [new ColorRoleMapper(colors.roles), {}];
  const template = templateOf(look, mapper, params);
  const isKept = (path: string): boolean =>
    DOC_FILE_REGEX.test(path) ||
    (/^(?:backgrounds\/[^/]+|(?:theme-)?preview\.\w+)$/i.test(path) && isSafePicturePath(path));
  const files: ThemeFiles = new Map([...given].filter(([path, file]) => isKept(path) && hasContent(file)));
  const read = new Set([...OMARCHY_FILE_NAMES, ...config.settings.map(({ file }) => file)]);
  const unused = [...given.keys()].filter((path) => !files.has(path) && !read.has(path));
  const icons = readIconTheme(given);
  const settings = {
    inputs: [],
    apps: ["*"],
    meta: { name, description: omarchyDescription(colors.mode) },
    palette: { mode: colors.mode, ...colors.roles, ...mapper.roles },
    wallpaper: [...files.keys()].some((path) => path.startsWith("backgrounds/")) ? { image: "backgrounds" } : undefined,
    desktop: icons.name && { icon_theme: icons.name },
    params,
  };
  files.set("theme.toml", themeFileFromText(`#:schema ../../generated/schemas/theme.json\n\n${stringify(settings)}`));
  files.set("template.conf", themeFileFromText(template));
  const unreadable = [...colors.unreadable, ...icons.unreadable];
  return { files, lines: [...config.unread, ...look.leftOut], unreadable, unused };
}
