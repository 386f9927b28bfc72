// Finds what the desktop lacks: programs that nothing starts, a wallpaper, and packages that are not installed.

import type { Plan } from "../../../../codegen/load/build-plan.ts";
import { BUILT_IN_DESIGNS } from "../../../../codegen/schema/style-and-design.ts";
import { findRunningDaemon } from "../../../../runtime/daemon/find-running-daemon.ts";
import { DESIGN_WALLPAPER, designedApps, readSetupList } from "../../../../runtime/settings/runtime-toml.ts";
import {
  DESKTOP_PARTS,
  type DesktopPart,
  partsProvidedBy,
  programsFor,
  STARTED_PARTS,
  startedPartOf,
  startedProgram,
} from "../../../../runtime/system/autostart/desktop-parts.ts";
import { enabledParts, runningParts } from "../../../../runtime/system/autostart/find-providers.ts";
import { forgetStart, type StartResult, startPrograms } from "../../../../runtime/system/autostart/start-programs.ts";
import { findProgram } from "../../../../runtime/system/find-program.ts";
import { installedFonts, installedIconFont, isFontInstalled } from "../../../../runtime/system/fonts.ts";
import type { RunningHyprland } from "../../../../runtime/system/hyprland/find-and-query.ts";
import { lastWallpaper } from "../../../../runtime/system/wallpaper/last-shown.ts";
import { WALLPAPER_TOOLS } from "../../../../runtime/system/wallpaper/running-tools.ts";
import { StyleAndDesign } from "../../../../runtime/theme/style/style-and-design.ts";
import { DEFAULT_DESIGN, FONT_KEYS, type Style } from "../../../../runtime/theme/style/types.ts";
import type { Session } from "../overrides/hyprland-commands.ts";
import { AUTOSTART_TARGET_NAME } from "../select-apps.ts";
import type { SetupTarget } from "../setup-target.ts";
import type { DesignPlan } from "./plan-designs.ts";

export interface DesktopPlan {
  /** The programs that hypricer starts at login from now on, and those that it no longer starts. */
  started: string[];
  dropped: string[];
  /** The apps' plan, with the wallpaper. */
  designs: DesignPlan;
  /** Lists what could be installed. */
  findMissing(): string[];
}

interface Context {
  hyprland?: RunningHyprland;
  session: Session;
  plan?: Plan;
  apps: SetupTarget[];
  designs: DesignPlan;
  skipped: string[];
  mayAdd(name: string): boolean;
  /** A desktop shell provides every part. */
  hasShell: boolean;
}

export async function planDesktop(root: string, context: Context): Promise<DesktopPlan> {
  const { hyprland, session, apps, designs, skipped, mayAdd } = context;
  const [running, enabled] = await Promise.all([runningParts(hyprland), enabledParts()]);
  const configured = context.hasShell ? DESKTOP_PARTS : [...partsOfCommands(session), ...enabled];
  const provided = [...configured, ...running];

  const listed = readSetupList(root, "start");
  const dropped = listed.filter((name) => [name, AUTOSTART_TARGET_NAME].some((each) => skipped.includes(each)));
  const kept = listed.filter((name) => !dropped.includes(name) && findProgram(name));
  const lacking = STARTED_PARTS.filter((part) => !provided.includes(part) && !kept.map(startedPartOf).includes(part));
  const started = (mayAdd(AUTOSTART_TARGET_NAME) ? lacking : []).flatMap((part) => {
    const usable = programsFor(part).filter(
      (name) => apps.some((app) => app.name === name) && !skipped.includes(name) && findProgram(name),
    );
    return usable.find((name) => designs.keepingOwn.includes(name)) ?? usable[0] ?? [];
  });

  const hasWallpaper = designedApps(root).includes(DESIGN_WALLPAPER);
  // Once hypricer has shown a wallpaper, a running tool may be its own.
  const hasOther = (hasWallpaper || lastWallpaper(root) ? configured : provided).includes("wallpaper");
  const isAllowed = hasWallpaper
    ? !skipped.includes(DESIGN_WALLPAPER)
    : mayAdd(DESIGN_WALLPAPER) && findProgram(WALLPAPER_TOOLS) !== undefined;
  const wantsWallpaper = isAllowed && !hasOther;
  const list = wantsWallpaper ? "added" : "removed";
  const change = wantsWallpaper === hasWallpaper ? {} : { [list]: [...designs[list], DESIGN_WALLPAPER] };
  return {
    started,
    dropped,
    designs: { ...designs, ...change },
    findMissing: () => missingPackages(root, context, provided),
  };
}

/** A program that runs at the start may be a wrapper or a script that we cannot read, so its words and its name count. */
function partsOfCommands({ commands }: Session): DesktopPart[] {
  const atStart = commands.filter((command) => command.atStart).map(({ words }) => words);
  const names = atStart.map(startedProgram).join(" ");
  return [
    ...partsProvidedBy([...commands.map(({ words }) => startedProgram(words)), ...atStart.flat()]),
    ...(/bar\b|panel\b/i.test(names) ? ["bar" as const] : []),
    ...(/wall(?:paper|\b)|bg\b/i.test(names) ? ["wallpaper" as const] : []),
  ];
}

/** Without a daemon there is no design to show yet, so the next daemon starts them. */
export async function startListedPrograms(
  root: string,
  hyprland: RunningHyprland | undefined,
  programs: string[],
): Promise<StartResult> {
  if (hyprland && programs.length > 0) {
    if (findRunningDaemon(root)) return startPrograms(hyprland, programs);
    forgetStart(hyprland);
  }
  return { started: [], failures: [] };
}

function missingPackages(root: string, { plan, apps, designs }: Context, provided: DesktopPart[]): string[] {
  const parts = DESKTOP_PARTS.filter((part) => !provided.includes(part) && !findProgram(programsFor(part)));
  const programs = parts.map((part) => `${programsFor(part)[0]} (${part})`);
  const designed = apps.filter(({ name }) => designs.using.includes(name));
  if (designed.length === 0) return programs;
  const helpers = designed.flatMap(({ app }) => Object.entries(app?.designNeeds ?? {}));
  const fonts = installedFonts();
  const { style, icons } = designOf(root, plan);
  return [
    ...programs,
    ...helpers.flatMap(([program, use]) => (findProgram(program) ? [] : `${program} (${use})`)),
    ...[...new Set(FONT_KEYS.flatMap((key) => style[key] ?? []))]
      .filter((name) => !isFontInstalled(name, fonts))
      .map((name) => `${name} (font)`),
    ...(fonts && icons && !installedIconFont() ? ["Font Awesome or a Nerd Font (icons)"] : []),
  ];
}

function designOf(root: string, plan: Plan | undefined): { style: Style; icons?: boolean } {
  if (!plan) return { style: BUILT_IN_DESIGNS[DEFAULT_DESIGN]?.style ?? {}, icons: true };
  const current = new StyleAndDesign(plan.data.style, root, () => undefined);
  current.configure(
    plan.settings.layers.filter(({ kind }) => kind !== "theme"),
    [],
  );
  return { style: current.values.style, icons: current.design.icons };
}
