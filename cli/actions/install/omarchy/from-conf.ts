// Reads an Omarchy theme's hyprland.conf. It may source the theme's own files, but no other file on this machine.

import { hyprlandReader } from "../../../../runtime/languages/hyprland/reader.ts";
import { type Assignment, flatten, fullName, type Node } from "../../../../runtime/languages/hyprlang/nodes.ts";
import { type Files, textOf, within } from "../files.ts";
import { translated } from "../trust/look-lines.ts";
import { type Config, ruleLine, type Where } from "./said.ts";

export const CONF = "hyprland.conf";
/** Where Omarchy keeps a theme. */
const OMARCHY_THEME_FOLDER = /^(?:~|\$HOME)\/\.(?:config|local\/state)\/omarchy\/(?:current\/theme|themes\/[^/]+)\//;

const whereIs = ({ file, line, raw }: Node): Where => ({ file, line, text: raw.trim() });

/** `variables` are those that Omarchy's own config defines before the theme's. */
export function readConf(files: Files, variables: Record<string, string>): Config {
  const reader = hyprlandReader({
    environment: {},
    openSource(written, from) {
      const path = OMARCHY_THEME_FOLDER.test(written)
        ? within(CONF, written.replace(OMARCHY_THEME_FOLDER, ""))
        : within(from, written);
      const text = path === undefined ? undefined : textOf(files, path);
      return path === undefined || text === undefined ? undefined : { path, text };
    },
  });
  for (const [name, value] of Object.entries(variables)) reader.variables.set(name, value);
  const config: Config = { said: [], unread: [] };
  let block: Assignment[] = [];
  const { nodes } = reader.readText(textOf(files, CONF) ?? "", CONF);
  for (const node of flatten(nodes)) {
    if (node.kind === "invalid") config.unread.push(whereIs(node));
    if (node.kind === "close" && block[0]) {
      const value = ruleLine(block.map((each) => [fullName(each).replace(/^\w+:/, ""), each.value]));
      if (value) config.said.push({ ...whereIs(block[0]), name: block[0].categories[0] ?? "", value });
      block = [];
    }
    if (node.kind !== "assignment") continue;
    if (/^(?:window|layer)rule$/.test(node.categories[0] ?? "")) block.push(node);
    else
      config.said.push({ ...whereIs(node), name: translated(node.key, "", node.categories).name, value: node.value });
  }
  return config;
}
