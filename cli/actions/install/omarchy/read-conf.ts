// Reads an Omarchy theme's hyprland.conf. It may source the theme's own files, but no other file on this machine.

import { createConfigReader } from "../../../../runtime/languages/hyprland/create-hyprlang-reader.ts";
import { type Assignment, flatten, fullName, type Node } from "../../../../runtime/languages/hyprlang/nodes.ts";
import { readThemeText, resolveInsideTheme, type ThemeFiles } from "../in-memory-theme-files.ts";
import { translateAssignment } from "../trust/allowed-hyprlang-lines.ts";
import { formatRuleLine, type OmarchyHyprlandConfig, type SourceLine } from "./hyprland-config-types.ts";

export const CONF_FILE_NAME = "hyprland.conf";
/** Where Omarchy keeps a theme. */
const OMARCHY_THEME_FOLDER = /^(?:~|\$HOME)\/\.(?:config|local\/state)\/omarchy\/(?:current\/theme|themes\/[^/]+)\//;

const whereIs = ({ file, line, raw }: Node): SourceLine => ({ file, line, text: raw.trim() });

/** `variables` are those that Omarchy's own config defines before the theme's. */
export function readOmarchyConf(files: ThemeFiles, variables: Record<string, string>): OmarchyHyprlandConfig {
  const reader = createConfigReader({
    environment: {},
    openSource(written, from) {
      const path = OMARCHY_THEME_FOLDER.test(written)
        ? resolveInsideTheme(CONF_FILE_NAME, written.replace(OMARCHY_THEME_FOLDER, ""))
        : resolveInsideTheme(from, written);
      const text = path === undefined ? undefined : readThemeText(files, path);
      return path === undefined || text === undefined ? undefined : { path, text };
    },
  });
  for (const [name, value] of Object.entries(variables)) reader.variables.set(name, value);
  const config: OmarchyHyprlandConfig = { settings: [], unread: [] };
  let block: Assignment[] = [];
  const { nodes } = reader.readText(readThemeText(files, CONF_FILE_NAME) ?? "", CONF_FILE_NAME);
  for (const node of flatten(nodes)) {
    if (node.kind === "invalid") config.unread.push(whereIs(node));
    if (node.kind === "close" && block[0]) {
      const value = formatRuleLine(block.map((each) => [fullName(each).replace(/^\w+:/, ""), each.value]));
      if (value) config.settings.push({ ...whereIs(block[0]), name: block[0].categories[0] ?? "", value });
      block = [];
    }
    if (node.kind !== "assignment") continue;
    if (/^(?:window|layer)rule$/.test(node.categories[0] ?? "")) block.push(node);
    else {
      const { name } = translateAssignment(node.key, "", node.categories);
      config.settings.push({ ...whereIs(node), name, value: node.value });
    }
  }
  return config;
}
