// Turns on the GTK mode in each profile of Chromium and of the browsers that are built on it.

import { dirname, join } from "node:path";
import { AppSettingsEditor } from "../../../cli/actions/setup/extra-steps/edit-app-settings.ts";
import type { ExtraSetupTask } from "../../../cli/actions/setup/extra-steps/task-type.ts";
import type { SetupTarget } from "../../../cli/actions/setup/setup-target.ts";
import { manualEditStep, type SetupStep } from "../../../cli/actions/setup/step-types.ts";
import { linkTarget, listIfThere, readJsonIfThere, statIfThere } from "../../../runtime/base/files.ts";
import { resolveAppPath, systemPath } from "../../../runtime/base/paths.ts";
import { type Problem, warning } from "../../../runtime/base/problem.ts";
import { recordIfOwnedByRoot } from "../../../runtime/system/changes/original-gsettings.ts";
import { processIdentity } from "../../../runtime/system/processes.ts";
import { warnAtLine } from "../desktop/setup/warn-at-line.ts";

const GTK_MODE = 1;
const USE_GTK = "choose Use GTK in its Settings > Appearance";

const BROWSERS = [
  { folder: "chromium", flatpak: "org.chromium.Chromium", policies: "/etc/chromium" },
  { folder: "google-chrome", flatpak: "com.google.Chrome", policies: "/etc/opt/chrome" },
  { folder: "BraveSoftware/Brave-Browser", flatpak: "com.brave.Browser", policies: "/etc/brave" },
];

type Browser = (typeof BROWSERS)[number];

/** Returns the settings file of each profile. */
function preferenceFiles({ folder, flatpak }: Browser): string[] {
  return [folder, `~/.var/app/${flatpak}/config/${folder}`]
    .map(resolveAppPath)
    .flatMap((data) => listIfThere(data).map((name) => join(data, name, "Preferences")))
    .filter((file) => /\/(?:Default|Profile \d+)\/Preferences$/.test(file) && statIfThere(file));
}

function themeIn(preferences: string): { system_theme?: number; id?: string } {
  return readJsonIfThere<{ extensions?: { theme?: object } }>(preferences)?.extensions?.theme ?? {};
}

/** The lock is a symlink to `HOST-PID`. A Flatpak has pids of its own, so its lock is always believed. */
function isOpen(preferences: string): boolean {
  const pid = /-(\d+)$/.exec(linkTarget(join(dirname(preferences), "../SingletonLock")) ?? "")?.[1];
  return pid !== undefined && (preferences.includes("/.var/app/") || processIdentity(Number(pid)) !== undefined);
}

function gtkModeTask({ name, file }: SetupTarget, config: string): ExtraSetupTask {
  const set = { "extensions/theme/system_theme": GTK_MODE };
  const editor = new AppSettingsEditor(name, { config, format: "json", set, onlyIfThere: true }, file);
  // The file is one long line with private data, so the step does not show it.
  const described = (steps: SetupStep[], about: string, otherwise: string): SetupStep[] =>
    steps.map((step) =>
      isOpen(config)
        ? manualEditStep(name, config, `the browser is open, and would overwrite it: ${otherwise}`)
        : { ...step, about },
    );
  return {
    isThere: themeIn(config).system_theme === GTK_MODE,
    steps: (add) =>
      described(editor.steps(add), "It turns on the GTK mode.", `${USE_GTK}, or close it and run this again`),
    undoSteps: (recorded) =>
      described(editor.undoSteps(recorded), "It turns off the GTK mode.", "close it, and run this again"),
  };
}

export function isPresent(): boolean {
  return BROWSERS.flatMap(preferenceFiles).length > 0;
}

export function tasks(target: SetupTarget): ExtraSetupTask[] {
  return BROWSERS.flatMap(preferenceFiles).map((config) => gtkModeTask(target, config));
}

function policyProblems({ policies }: Browser): Problem[] {
  const folder = systemPath(policies, "policies/managed");
  const message = "chromium takes its colour from this policy.";
  return listIfThere(folder).flatMap((name) =>
    warnAtLine(join(folder, name), /"BrowserThemeColor"/, message, "Remove BrowserThemeColor, as root."),
  );
}

export function problems(): Problem[] {
  // Chromium uninstalls a theme that is no longer selected, so `setup` leaves that choice to the user.
  const ofThemes = BROWSERS.flatMap(preferenceFiles)
    .filter((file) => themeIn(file).id)
    .map((file) =>
      warning(
        "colors-overridden",
        "chromium has its own theme or colour in this profile.",
        `To change that, ${USE_GTK}.`,
        { file },
      ),
    );
  const ofPolicies = BROWSERS.filter((browser) => preferenceFiles(browser).length > 0).flatMap(policyProblems);
  return [...ofThemes, ...ofPolicies];
}

export function advice({ root }: SetupTarget): string[] {
  if (recordIfOwnedByRoot("gtk3", root)) return [];
  return [
    "Chromium follows the palette only through our GTK theme, which needs gsettings and `hypricer setup --only gtk3`.",
  ];
}
