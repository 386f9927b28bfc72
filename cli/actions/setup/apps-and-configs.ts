// Lists Hyprland and the apps, each with its configs and the file in the root that they should include.

import { machine } from "node:os";
import { basename, dirname, join } from "node:path";
import { type App, allApps, installSignsOf, readAppFile } from "../../../codegen/load/apps.ts";
import { Root } from "../../../codegen/load/root-file-reader.ts";
import { followLinks, readLatin1IfThere, statIfThere } from "../../../runtime/base/files.ts";
import { type Language, liveConfigFile, resolveAppPath, systemPath } from "../../../runtime/base/paths.ts";
import { toByteString } from "../../../runtime/languages/byte-preserving-edits.ts";
import { findLineNamingFile } from "../../../runtime/outputs/apps/includes/find-includes.ts";
import { type IncludeSpec, resolveIncludeTarget } from "../../../runtime/outputs/apps/includes/include-target.ts";
import { syntaxOf } from "../../../runtime/outputs/apps/includes/syntax/by-name.ts";
import type { IncludeSyntax } from "../../../runtime/outputs/apps/includes/syntax/types-and-paths.ts";
import { isInstalled } from "../../../runtime/outputs/apps/is-installed.ts";
import { findProgram } from "../../../runtime/system/find-program.ts";
import type { RunningHyprland } from "../../../runtime/system/hyprland/find-and-query.ts";
import { findHyprlandConfig } from "../../../runtime/system/hyprland/find-config.ts";
import { setupCodeOf } from "./app-setup-code.ts";
import { installedFlatpaks } from "./flatpaks.ts";
import type { SetupTarget } from "./setup-target.ts";

export const HYPRLAND_TARGET_NAME = "Hyprland";
/** How the comment in a config that we have created begins. */
export const MADE_BY_US = "Made by hypricer";

export function hyprlandTarget(root: string, config: string, language: Language): SetupTarget {
  return {
    root,
    name: HYPRLAND_TARGET_NAME,
    file: liveConfigFile(root, language),
    pathPattern: /active_session\.(?:conf|lua)$/,
    syntax: syntaxOf({ syntax: language }),
    configs: [config],
    fallbackLink: join(dirname(config), `hypricer-${basename(liveConfigFile(root, language))}`),
  };
}

/** The config that Hyprland reads comes first, followed by the configs that it may have read earlier. */
export function hyprlandTargets(
  root: string,
  running: RunningHyprland | undefined,
  earlier: string[] = [],
): [SetupTarget, ...SetupTarget[]] {
  const { path, language } = findHyprlandConfig(running);
  const others = new Set([resolveAppPath("hypr/hyprland.lua"), resolveAppPath("hypr/hyprland.conf"), ...earlier]);
  others.delete(path);
  return [
    hyprlandTarget(root, path, language),
    ...[...others].map((other) => hyprlandTarget(root, other, other.endsWith(".lua") ? "lua" : "hyprlang")),
  ];
}

export function appTargets(root: string, apps = allApps(new Root(root))): SetupTarget[] {
  return Object.entries(apps).map(([name, app]) => ({
    root,
    name,
    app,
    ...resolveIncludeTarget(join(root, "live/apps", app.file), app.include),
  }));
}

function hasLibrary(name: string): boolean {
  const folders = ["/usr/lib", "/usr/lib64", `/usr/lib/${machine()}-linux-gnu`];
  // With Nix each program has its own libraries, so we assume that GTK is there, as on almost every desktop.
  return [...folders.map((folder) => join(folder, name)), "/nix/store"].some((path) => statIfThere(systemPath(path)));
}

/** Whether the app is installed or has a config. */
export function isAppPresent(target: SetupTarget): boolean {
  const { name, app, configs } = target;
  const { isPresent } = setupCodeOf(name);
  if (isPresent) return isPresent(target);
  if (installedFlatpaks(target).length > 0) return true;
  if (app?.library) return hasLibrary(app.library) || statIfThere(dirname(configs[0] ?? "")) !== undefined;
  return app ? isInstalled(installSignsOf(app)) : configs.some(statIfThere);
}

/** Returns the system-wide config, which the app reads as long as the user has none. */
function systemConfig(app: App): string | undefined {
  const program = findProgram(app.program);
  const folders = [
    ...(process.env.XDG_CONFIG_DIRS || systemPath("/etc/xdg")).split(":"),
    ...(program ? [join(dirname(followLinks(program)), "../etc/xdg")] : []),
    systemPath("/etc"),
  ];
  return folders.map((folder) => join(folder, app.include?.config ?? "")).find((path) => statIfThere(path)?.isFile());
}

/** Returns the comment that marks a config as created by us. A config with an include line needs none. */
export function createdByUsComment({ syntax, link }: IncludeSpec): string {
  return syntax || !link ? "" : `# ${MADE_BY_US}: ${basename(dirname(link))} is read only beside this file.\n`;
}

export function commentLine(syntax: IncludeSyntax | undefined, text: string): string {
  const sign = syntax?.comment ?? "#";
  return `${sign} ${text}${sign === "/*" ? " */" : ""}\n`;
}

export interface InitialConfig {
  content: string;
  copyOf?: string;
}

/** Returns the comment above the include in a new config of an app that has a design, unless it would be untrue. */
export function ownLinesComment({ design, designConfigs, include, overrides }: App): string {
  const syntax = design && !designConfigs && include && syntaxOf(include);
  if (!syntax || overrides?.includes === "last") return "";
  return commentLine(syntax, `${MADE_BY_US}. Your own lines below the include win over the theme.`);
}

export function initialConfigContent(app: App): InitialConfig {
  const [comment, stock] = [ownLinesComment(app), stockConfigContent(app)];
  // Many stock configs only list the defaults, in comments.
  if (!comment || (stock.copyOf && /^[ \t]*[^#[\s]/m.test(stock.content))) return stock;
  return { content: comment + (stock.copyOf ? "" : stock.content) };
}

/** Whether a config without our include has nothing that the user wrote. */
export function isInitialConfig(app: App, content: string): boolean {
  // An earlier release may have had no starter.
  if (content === "" && app.include?.starter) return true;
  return [initialConfigContent(app), stockConfigContent(app)].some((initial) => initial.content === content);
}

/** Returns the content with which the app keeps its system-wide settings. */
function stockConfigContent(app: App): InitialConfig {
  const { system, starter } = app.include ?? {};
  const hidden = system && systemConfig(app);
  if (!hidden) return { content: starter ? toByteString(readAppFile(app, starter)) : "" };
  if (system === "import") return { content: toByteString(`@import url("${hidden}");\n`) };
  return { content: readLatin1IfThere(hidden) ?? "", copyOf: hidden };
}

/** Finds a line that names our file in a config that has no valid include of it, or that does not parse. */
export function findIgnoredIncludeLine(target: SetupTarget, content: string): number | undefined {
  const { syntax, app, pathPattern: named } = target;
  const understood = syntax?.find(content).some(({ path }) => named.test(path));
  // Hyprland's config may name our file in a command.
  const suspect =
    syntax?.parses?.(content) === false || (app?.include && app.include.syntax !== "hyprlang" && !app.include.shared);
  return suspect && !understood ? findLineNamingFile(target, content, false) : undefined;
}
