// Creates and selects Omarchy's theme `hypricer`. Its folder has all that an undo needs.

import { join } from "node:path";
import type { ExtraSetupTask } from "../../../../cli/actions/setup/extra-steps/task-type.ts";
import type { SetupTarget } from "../../../../cli/actions/setup/setup-target.ts";
import { manualEditStep, type SetupStep } from "../../../../cli/actions/setup/step-types.ts";
import { linkTarget, pathExists, readIfThere, readLatin1IfThere } from "../../../../runtime/base/files.ts";
import { toByteString } from "../../../../runtime/languages/byte-preserving-edits.ts";
import { findProgram } from "../../../../runtime/system/find-program.ts";
import { completePalette } from "../../../../runtime/theme/palette/derive-missing-roles.ts";
import { scriptCommand } from "../commands.ts";
import {
  currentTheme,
  earlierThemeFile,
  foldersOfTheme,
  inCurrent,
  inOurTheme,
  installFolder,
  OUR_THEME,
  ourColorsFile,
  wallpaperNoteFile,
} from "../files.ts";
import { hasOurColors } from "../shell.ts";
import { BLANK_FILES } from "../themed-apps.ts";
import { currentPicture, usersPicture } from "../wallpaper.ts";
import { keepPictureSteps, ourPictures, placeAfterUndo, rescuePictureSteps, showPictureStep } from "./pictures.ts";

/** Without this file, Omarchy would make one with fixed colours, which would hide each new palette. */
const SHELL_FILE = ["shell.toml", "# The shell takes all its colours from colors.toml.\n"] as const;
/** Without this file, Omarchy would select its default icons. */
const ICONS_FILE = "icons.theme";

const isThere = (): boolean => pathExists(earlierThemeFile());

/** In its headless mode the script changes only the copy of the theme, and no settings of other apps. */
function selectStep(name: string, theme: string, keepsPicture: boolean): SetupStep {
  const variables = ["OMARCHY_THEME_HEADLESS=1", ...(keepsPicture ? ["OMARCHY_THEME_SKIP_BACKGROUND=1"] : [])];
  return { kind: "run", name, path: inCurrent("theme"), command: scriptCommand("omarchy-theme-set", theme, variables) };
}

function writeSteps(name: string, path: string, after: string, about?: string): SetupStep[] {
  const before = readLatin1IfThere(path);
  if (before === undefined) return [{ kind: "create", name, path, after, about }];
  return before === after ? [] : [{ kind: "edit", name, path, before, after, about }];
}

/** An existing file is the user's if it has other text, and is left alone. */
export function markerSteps(name: string, path: string, text: string, isWanted: boolean): SetupStep[] {
  if (isWanted) return pathExists(path) ? [] : [{ kind: "create", name, path, after: text }];
  return readLatin1IfThere(path) === text ? [{ kind: "delete", name, path, before: text }] : [];
}

/** Omarchy fills its templates for other apps from these. Before the first build, they are the earlier theme's. */
function firstColors(appFile: string): string {
  const known = readLatin1IfThere(appFile) || readLatin1IfThere(inCurrent("theme/colors.toml"));
  const lines = (): string[] => Object.entries(completePalette({})).map(([role, color]) => `${role} = "${color}"\n`);
  return known || lines().join("");
}

function stepsFromEarlierTheme(name: string): SetupStep[] {
  const [theme = "", icons] = [currentTheme(), readLatin1IfThere(inCurrent("theme", ICONS_FILE))];
  if (theme === OUR_THEME && isThere()) return [];
  return [
    ...writeSteps(name, earlierThemeFile(), toByteString(`${theme}\n`), `An undo selects ${theme} again.`),
    ...(icons ? writeSteps(name, inOurTheme(ICONS_FILE), icons) : []),
  ];
}

function setupSteps({ name, file, themedBeside }: SetupTarget): SetupStep[] {
  if (!isThere() && ["colors.toml", "alacritty.toml"].some((each) => pathExists(inOurTheme(each))))
    return [manualEditStep(name, inOurTheme(), "it is a theme of your own: rename it, and run this again")];
  const [link, target] = [inOurTheme("colors.toml"), ourColorsFile()];
  const about = "The daemon keeps the palette's colours in it.";
  const blanks = Object.entries(themedBeside ? BLANK_FILES : {});
  const steps: SetupStep[] = [
    ...stepsFromEarlierTheme(name),
    ...(readIfThere(target) ? [] : writeSteps(name, target, firstColors(file), about)),
    ...(linkTarget(link) === target ? [] : [{ kind: "link", name, path: link, target } as const]),
    ...markerSteps(name, inOurTheme(SHELL_FILE[0]), SHELL_FILE[1], true),
    ...blanks.flatMap(([app, [blank, text]]) =>
      markerSteps(name, inOurTheme(blank), text, themedBeside?.includes(app) === true),
    ),
  ];
  const isCopied = ([, [blank, text]]: (typeof blanks)[number]): boolean =>
    (readIfThere(inOurTheme(blank)) === text) === (readIfThere(inCurrent("theme", blank)) === text);
  if (steps.length === 0 && hasOurColors() && blanks.every(isCopied)) return [];
  return [...steps, ...keepPictureSteps(name), selectStep(name, OUR_THEME, true)];
}

/** Returns the steps that leave `theme` current, with the user's last picture, and that remove our pictures. */
function stepsBackTo(name: string, theme: string): SetupStep[] {
  const [wanted, isCurrent] = [usersPicture(), theme === currentTheme()];
  const picture = wanted && placeAfterUndo(wanted, theme);
  return [
    ...rescuePictureSteps(name, theme),
    ...(isCurrent ? [] : [selectStep(name, theme, picture !== undefined)]),
    ...(picture && picture !== currentPicture() ? [showPictureStep(name, picture)] : []),
    ...ourPictures().map((path): SetupStep => ({ kind: "delete", name, path })),
  ];
}

function undoSteps(name: string): SetupStep[] {
  const [now = "", earlier = ""] = [currentTheme(), readIfThere(earlierThemeFile())?.trim()];
  // If Omarchy has been removed, there is no other theme to select.
  const isInstalled = pathExists(join(installFolder(), "bin")) || findProgram("omarchy-theme-set") !== undefined;
  const isSelected = isInstalled && now === OUR_THEME && (isThere() || hasOurColors());
  if (isSelected && (!earlier || earlier === OUR_THEME || foldersOfTheme(earlier).length === 0)) {
    const why = "the theme from before hypricer is gone: choose another theme in Omarchy, and run this again";
    return [manualEditStep(name, inCurrent("theme.name"), why)];
  }
  if (!isThere()) return [];
  const fixed = [SHELL_FILE, ...Object.values(BLANK_FILES)];
  const own = [inOurTheme("colors.toml"), ourColorsFile(), inOurTheme(ICONS_FILE), wallpaperNoteFile()];
  return [
    ...(isInstalled ? stepsBackTo(name, isSelected ? earlier : now) : []),
    ...fixed.flatMap(([file, text]) => markerSteps(name, inOurTheme(file), text, false)),
    // The last file marks the folder as ours, so a second undo can finish after a kill.
    ...[...own, earlierThemeFile()].filter(pathExists).map((path): SetupStep => ({ kind: "delete", name, path })),
  ];
}

export function ourThemeTask(target: SetupTarget): ExtraSetupTask {
  return {
    isThere: isThere(),
    steps: (add) => (add ? setupSteps(target) : []),
    undoSteps: () => undoSteps(target.name),
  };
}
