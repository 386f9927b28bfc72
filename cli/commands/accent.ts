import { shortenHome } from "../../runtime/base/paths.ts";
import type { PaletteWallpaperStatus } from "../../runtime/theme/palette-wallpaper-status.ts";
import {
  type AccentChangeResult,
  changeAccent,
  currentAccents,
  NO_ACCENTS_HINT,
} from "../actions/switching/change-accent.ts";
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
  const row = (number: string, color: string, isInUse: boolean): string[] => [
    number,
    `${swatch(color)} ${color}`.trim(),
    isInUse ? "in use" : "",
  ];
  const chosen = accents?.is_overridden ? null : accents?.chosen;
  const rows = (accents?.candidates ?? []).map((color, at) => row(String(at + 1), color, at + 1 === chosen));
  print(formatColumns(chosen ? rows : [...rows, row("", accent, true)]));
  if (!accents) printNote(`The colours do not come from a picture, so there are no others. ${NO_ACCENTS_HINT}`);
}

function describe(changed: AccentChangeResult): string {
  const { accent, image, look, applies } = changed;
  const forPicture = image ? ` for ${shortenHome(image)}` : "";
  const showsOtherColor =
    image !== undefined && accent !== undefined && applies === "now" && look !== undefined && look.accent !== accent;
  return joinSentences(
    accent ? `Accent set to ${accent}${forPicture}.` : `The accent${forPicture} is reset.`,
    showsOtherColor && !look.accents?.is_overridden && `Material You makes ${look.accent} from it.`,
    showsOtherColor && look.accents?.is_overridden && "The setting palette.accent still overrides it.",
    changed.removed && `Your stored palette.accent, ${changed.removed}, is removed.`,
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
