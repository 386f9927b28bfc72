import { shortenHome } from "../../runtime/base/paths.ts";
import { followedShell } from "../../runtime/settings/runtime-toml.ts";
import type { PaletteWallpaperStatus } from "../../runtime/theme/palette-wallpaper-status.ts";
import { changeScheme, currentScheme, type SchemeChangeResult } from "../actions/switching/change-scheme.ts";
import { defineCommandWithRoot, JSON_FLAG, PROFILE_FLAG } from "../define-command.ts";
import { print, printJson, printSuccess, replaceControlChars } from "../terminal-output.ts";
import { describeWhenApplied, joinSentences, printChangeWarnings } from "./report-setting-change.ts";

function colorsOf(profile: string, { scheme, image }: PaletteWallpaperStatus): string {
  if (scheme) return `Scheme set to ${scheme}.`;
  return image ? `${profile} uses the colours of ${shortenHome(image)}.` : `${profile} uses its own colours.`;
}

function describe(changed: SchemeChangeResult): string {
  const { profile, scheme, look, kept, applies } = changed;
  const stored = scheme ? `The scheme of ${profile} is ${scheme}.` : `The scheme of ${profile} is reset.`;
  return joinSentences(
    look && applies === "now" ? colorsOf(profile, look) : stored,
    kept.length > 0 && `Your own setting for ${kept.map((role) => `palette.${role}`).join(", ")} still applies.`,
    describeWhenApplied(changed),
  );
}

export const scheme = defineCommandWithRoot({
  args: {
    name: {
      type: "positional",
      required: false,
      valueHint: "NAME|next|previous|random|reset",
      description: "A scheme, a family or a scheme file. Without one, it prints the current scheme",
    },
    ...PROFILE_FLAG,
    ...JSON_FLAG,
  },
  examples: ["scheme catppuccin-mocha", "scheme gruvbox", "scheme ~/.cache/wal/colors.json", "scheme reset"],
  usesDaemon: true,
  async run({ name, profile, json }, root) {
    if (name === undefined) {
      const current = await currentScheme(root, profile);
      const { scheme: showing } = current.look;
      if (json) return printJson({ profile: current.profile, scheme: showing });
      return print(replaceControlChars(showing ?? colorsOf(current.profile, current.look)));
    }
    const shell = profile ? undefined : followedShell(root);
    if (shell) {
      const { changeSchemeInShell } = await import("../actions/switching/through-shell.ts");
      const { title, chosen } = await changeSchemeInShell(shell, name);
      if (json) return printJson({ profile: null, scheme: chosen });
      return printSuccess(replaceControlChars(`Scheme set to ${chosen} in ${title}.`));
    }
    const changed = await changeScheme(root, profile, name);
    printChangeWarnings(changed);
    if (json) return printJson({ profile: changed.profile, scheme: changed.look?.scheme ?? changed.scheme ?? null });
    printSuccess(replaceControlChars(describe(changed)));
  },
});
