// starship cannot include a file, so it reads a copy of the user's config in the palette's colours.

import { followLinks, readIfThere, readLatin1IfThere, writeAtomically } from "../../../runtime/base/files.ts";
import { resolveAppPath } from "../../../runtime/base/paths.ts";
import { fromByteString, offsetAfterBom } from "../../../runtime/languages/byte-preserving-edits.ts";
import type { UpdateContext } from "../../../runtime/outputs/apps/updater-types.ts";
import { findStyles, type PromptConfig } from "./find-styles.ts";
import { recolorPrompt } from "./recolor-prompt.ts";

const HEADER = "# Written by hypricer, which overwrites any change. Edit ~/.config/starship.toml instead.";

const withHeader = (body: string): string => `${HEADER} ${Bun.hash(body).toString(36)}\n${body}`;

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

export const editedCopyOf = (file: string): string => file.replace(/(?:\.toml)?$/, ".edited.toml");

/** `starship config` and `starship toggle` edit our copy. Returns its text if that has happened. */
export function editedText(file: string): string | undefined {
  const text = readIfThere(file) ?? "";
  return text.includes(HEADER) && text !== withHeader(text.slice(text.indexOf("\n") + 1)) ? text : undefined;
}

/** The template gives our colours to the modules whose style the user has not set. A config can have only one palette. */
export function fileText(rendered: string, { file, palette }: UpdateContext): string {
  // If the user's config is our file, each copy would be copied again.
  if (followLinks(usersConfig()) === followLinks(file)) return rendered;
  const [text, edited] = [readUsersConfig(), editedText(file)];
  if (edited) writeAtomically(editedCopyOf(file), edited, { mode: 0o600 });
  if (last?.text !== text) last = { text, config: findStyles(text) };
  return withHeader((last.config.hasPalette ? "" : rendered) + recolorPrompt(last.config, palette));
}
