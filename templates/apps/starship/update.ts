// starship cannot include a file, so it reads a copy of the user's config in the palette's colours.

import { readLatin1IfThere } from "../../../runtime/base/files.ts";
import { resolveAppPath } from "../../../runtime/base/paths.ts";
import { fromByteString, offsetAfterBom } from "../../../runtime/languages/byte-preserving-edits.ts";
import type { UpdateContext } from "../../../runtime/outputs/apps/updater-types.ts";
import { findStyles, type PromptConfig } from "./find-styles.ts";
import { recolorPrompt } from "./recolor-prompt.ts";

const HEADER = "# Written by hypricer, which overwrites any change. Edit ~/.config/starship.toml instead.\n";

let last: { text: string; config: PromptConfig } | undefined;

/** starship ignores XDG_CONFIG_HOME. */
export const usersConfig = (): string => resolveAppPath("~/.config/starship.toml");

export function readUsersConfig(): string {
  const content = readLatin1IfThere(usersConfig()) ?? "";
  return fromByteString(content.slice(offsetAfterBom(content)));
}

export function watchedFiles(): string[] {
  return [usersConfig()];
}

/** The template gives our colours to the modules whose style the user has not set. A config can have only one palette. */
export function fileText(rendered: string, { palette }: UpdateContext): string {
  const text = readUsersConfig();
  if (last?.text !== text) last = { text, config: findStyles(text) };
  return HEADER + (last.config.hasPalette ? "" : rendered) + recolorPrompt(last.config, palette);
}
