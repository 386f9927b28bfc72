// What should be: which configs should lead to which of the root's files.

import { machine } from "node:os";
import { basename, dirname, join } from "node:path";
import { readAsset } from "../../../codegen/assets.ts";
import { type App, builtInApps, fittingsOf } from "../../../codegen/load/apps.ts";
import { followLinks, readBytesIfThere, statIfThere } from "../../../runtime/base/files.ts";
import { appPath, type Language, sessionFile } from "../../../runtime/base/paths.ts";
import { asBytes } from "../../../runtime/languages/byte-text.ts";
import { type Include, type IncludeTarget, includeTarget } from "../../../runtime/outputs/apps/includes/include.ts";
import { lineNaming } from "../../../runtime/outputs/apps/includes/survey.ts";
import { syntaxOf } from "../../../runtime/outputs/apps/includes/syntax/syntaxes.ts";
import { hyprlandConfig } from "../../../runtime/system/hyprland/config-file.ts";
import type { Hyprland } from "../../../runtime/system/hyprland/ipc.ts";
import { hasDesktopSettings } from "./fittings/desktop.ts";
import { fitsOf } from "./fittings/fittings.ts";

export const HYPRLAND = "Hyprland";

export interface Target extends IncludeTarget {
  root: string;
  name: string;
  /** Only for one that is not Hyprland. */
  app?: App;
}

export function hyprlandTarget(root: string, config: string, language: Language): Target {
  return {
    root,
    name: HYPRLAND,
    file: sessionFile(root, language),
    named: /active_session\.(?:conf|lua)$/,
    syntax: syntaxOf({ syntax: language }),
    configs: [config],
    detour: join(dirname(config), `hypricer-${basename(sessionFile(root, language))}`),
  };
}

/** The config that Hyprland reads comes first. Then those that it may have read before. */
export function hyprlandTargets(root: string, running: Hyprland | undefined, earlier: string[] = []): Target[] {
  const { path, language } = hyprlandConfig(running);
  const others = new Set([appPath("hypr/hyprland.lua"), appPath("hypr/hyprland.conf"), ...earlier]);
  others.delete(path);
  return [
    hyprlandTarget(root, path, language),
    ...[...others].map((other) => hyprlandTarget(root, other, other.endsWith(".lua") ? "lua" : "hyprlang")),
  ];
}

export function appTargets(root: string): Target[] {
  return Object.entries(builtInApps()).map(([name, app]) => ({
    root,
    name,
    app,
    ...includeTarget(join(root, "live/apps", app.file), app.include),
  }));
}

function programOf({ program = [] }: App): string | undefined {
  return [program].flat().flatMap((name) => Bun.which(name, { PATH: process.env.PATH }) ?? [])[0];
}

function hasLibrary(name: string): boolean {
  const folders = ["/usr/lib", "/usr/lib64", `/usr/lib/${machine()}-linux-gnu`];
  // There each program has its own, and a desktop without GTK is hardly known.
  return folders.some((folder) => statIfThere(join(folder, name))) || statIfThere("/nix/store") !== undefined;
}

/** It is installed, or has a config. */
export function isInUse(target: Target): boolean {
  const { name, app, configs } = target;
  if (name === "desktop") return fitsOf(target).some(({ isThere }) => isThere) || hasDesktopSettings();
  if (app?.library) return hasLibrary(app.library) || statIfThere(dirname(configs[0] ?? "")) !== undefined;
  const fitted = app
    ? fittingsOf(app, app.editions).flatMap((each) =>
        "config" in each && !each.onlyIfThere ? [each.config, ...(each.others ?? [])].map(appPath) : [],
      )
    : [];
  return Boolean(app && programOf(app)) || [...(app?.include?.shared ? [] : configs), ...fitted].some(statIfThere);
}

/** The one that the app reads for as long as the user has none. */
function systemConfig(app: App): string | undefined {
  const program = programOf(app);
  const folders = [
    ...(process.env.XDG_CONFIG_DIRS || "/etc/xdg").split(":"),
    ...(program ? [join(dirname(followLinks(program)), "../etc/xdg")] : []),
    "/etc",
  ];
  return folders.map((folder) => join(folder, app.include?.config ?? "")).find((path) => statIfThere(path)?.isFile());
}

/** A config that has no include line of ours shows by this that it was made for one. */
export function madeFor({ syntax, link }: Include): string {
  return syntax || !link ? "" : `# Made by hypricer: ${basename(dirname(link))} is read only beside this file.\n`;
}

/** What a config starts from, so that the app loses nothing by having one. */
export function starterOf(app: App): { content: string; copyOf?: string } {
  const { system, starter } = app.include ?? {};
  const hidden = system && systemConfig(app);
  if (!hidden) return { content: starter ? asBytes(readAsset(`templates/apps/${starter}`)) : "" };
  if (system === "import") return { content: asBytes(`@import url("${hidden}");\n`) };
  return { content: readBytesIfThere(hidden) ?? "", copyOf: hidden };
}

/** A line that names our file, in a config that has no include of it or does not parse. */
export function unreadLine(target: Target, content: string): number | undefined {
  const { syntax, app, named } = target;
  const understood = syntax?.find(content).some(({ path }) => named.test(path));
  // Hyprland's config may name it in a command.
  const suspect =
    syntax?.parses?.(content) === false || (app?.include && app.include.syntax !== "hyprlang" && !app.include.shared);
  return suspect && !understood ? lineNaming(target, content, false) : undefined;
}
