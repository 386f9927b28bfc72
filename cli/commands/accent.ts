import { shortenHome } from "../../runtime/base/paths.ts";
import type { PaletteWallpaperStatus } from "../../runtime/theme/palette-and-wallpaper.ts";
import { type AccentChangeResult, changeAccent, currentAccents } from "../actions/switching/change-accent.ts";
import { defineCommandWithRoot, JSON_FLAG, PROFILE_FLAG } from "../define-command.ts";
import {
  formatColumns,
  print,
  printJson,
  printNote,
  printSuccess,
  replaceControlChars,
  swatch,
} from "../terminal-output.ts";
import { describeWhenApplied, joinSentences, printChangeWarnings } from "./report-setting-change.ts";

function printCandidates({ accent, accents }: PaletteWallpaperStatus): void {
  const candidates = accents?.candidates ?? [];
  const rows = candidates.map((color, at) => [String(at + 1), color]);
  if (!candidates.includes(accent)) rows.push(["", accent]);
  const withSwatch = (color: string): string => `${swatch(color)} ${color}`.trim();
  print(
    formatColumns(
      rows.map(([number = "", color = ""]) => [number, withSwatch(color), color === accent ? "in use" : ""]),
    ),
  );
  if (candidates.length === 0)
    printNote("The colours do not come from a picture, so there are no others to choose from.");
}

function describe(changed: AccentChangeResult): string {
  const { accent, image, look, applies } = changed;
  const forPicture = image ? ` for ${shortenHome(image)}` : "";
  return joinSentences(
    accent ? `Accent set to ${accent}${forPicture}.` : `The accent${forPicture} is reset.`,
    accent && applies === "now" && look?.accents?.is_overridden && "The setting palette.accent still overrides it.",
    describeWhenApplied(changed),
  );
}

export const accent = defineCommandWithRoot({
  args: {
    choice: {
      type: "positional",
      required: false,
      valueHint: "next|previous|NUMBER|COLOUR|reset",
      description: "One of the picture's accents, or any colour. Without one, it lists the picture's accents",
    },
    ...PROFILE_FLAG,
    ...JSON_FLAG,
  },
  examples: ["accent", "accent next", "accent '#ff8800'", "accent reset"],
  usesDaemon: true,
  async run({ choice, profile, json }, root) {
    if (choice !== undefined) {
      const changed = await changeAccent(root, profile, choice);
      printChangeWarnings(changed);
      if (!json) return printSuccess(replaceControlChars(describe(changed)));
    }
    const look = await currentAccents(root, profile);
    if (json) return printJson({ accent: look.accent, candidates: look.accents?.candidates ?? [], image: look.image });
    printCandidates(look);
  },
});
