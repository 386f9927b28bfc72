// Reads the built-in app themes: templates/apps/apps.toml and the templates next to it.

import { parseToml } from "../../runtime/languages/parse-toml.ts";
import type { NotifierName } from "../../runtime/outputs/apps/desktop/notifier-types.ts";
import type { IncludeSpec } from "../../runtime/outputs/apps/includes/include-target.ts";
import type { RecolorSpec } from "../../runtime/outputs/apps/recolor/recolorer.ts";
import type { ReloadSpec } from "../../runtime/outputs/apps/reload.ts";
import type { ParamSpec } from "../../runtime/settings/params.ts";
import type { GSettingsApp } from "../../runtime/system/changes/original-gsettings.ts";
import type { FileFormat } from "../../runtime/theme/template-types.ts";
import { readAsset } from "../bundled-files.ts";

/** Changes settings in the app's config. In a value, `%folder%` is the config's folder, and `%folder~%` uses `~`. */
export interface ConfigEditStep {
  config: string;
  others?: string[];
  format: "ini" | "toml" | "json";
  /** The values to set, by key path with `/` as the separator. */
  set?: Record<string, string | boolean>;
  outsideKde?: Record<string, string>;
  /** An item to add to the list at `to`. Without `to`, the whole file is the list. */
  add?: { to?: string; item: unknown };
  onlyIfThere?: boolean;
  /** If we create the config, it includes the system-wide one. */
  includesSystem?: boolean;
}

/** Something that `setup` does for an app, apart from adding an include line. */
export type AppSetupStep =
  /** Creates a symlink to our file, or `to` one of its parts. With `replaces`, an existing file is backed up. */
  | { link: string; to?: string; replaces?: boolean }
  /** Creates a small file. With `copy`, the daemon keeps a copy of our file next to it. */
  | { make: string; from: string; copy?: string }
  /** Lets the daemon manage the desktop's settings. */
  | { settings: GSettingsApp }
  | ConfigEditStep;

export interface BuiltInApp {
  /** The name of the app's template, and of its file in live/apps/. */
  file: string;
  format: FileFormat;
  /** More templates, by their purpose. */
  parts?: Record<string, string>;
  /** The app counts as installed if one of these commands, or the `library`, is present. */
  program?: string | string[];
  library?: string;
  /** Variants of the app with their own folders, which replace `%config%` and `%home%` in its setup steps. */
  editions?: Array<{ config: string; home: string; program: string }>;
  /** Another app that is themed together with this one. */
  brings?: string;
  /** A user's output with the same name or path replaces this app, unless `apps` lists it by name. */
  yields?: boolean;
  reload?: ReloadSpec;
  notifier?: NotifierName;
  recolor?: Pick<RecolorSpec, "sheets" | "beneath">;
  params?: Record<string, ParamSpec>;
  /** From this version of `program` on, one piece of the template is replaced. */
  newer?: { version: string; replace: string; with: string };
  include?: IncludeSpec;
  extras?: AppSetupStep[];
  /** The app reloads its files by itself when they change. */
  watches?: boolean;
  /** This TOML key overrides our file, if it is in the app's config or in one of `also`. */
  overridden?: { key: string; also?: string[] };
  /** Each of these files overrides ours, if it exists and matches `by`. */
  hidden?: Array<{ files: string[]; by?: string; fix: string }>;
  /** An environment variable that the app needs. */
  needs?: { variable: string; like: string; fix: string };
  /** The folder that the app's Flatpak must be allowed to read. */
  flatpak?: string;
}

let apps: Record<string, BuiltInApp> | undefined;

export function builtInApps(): Readonly<Record<string, BuiltInApp>> {
  apps ??= parseToml(readAsset("templates/apps/apps.toml"), "apps.toml").table as Record<string, BuiltInApp>;
  return apps;
}

export function reloadMethodOf({ reload, include }: BuiltInApp): ReloadSpec | undefined {
  return reload && { ...reload, include };
}

export function appSetupSteps({ extras = [] }: BuiltInApp, editions: BuiltInApp["editions"]): AppSetupStep[] {
  if (!editions) return extras;
  const texts = editions.flatMap(({ config, home }) =>
    extras.map((step) => JSON.stringify(step).replace("%config%", config).replace("%home%", home)),
  );
  return [...new Set(texts)].map((text) => JSON.parse(text));
}

export function appTemplate({ file, program, newer }: BuiltInApp): string {
  const text = readAsset(`templates/apps/${file}`);
  const path = newer && typeof program === "string" && Bun.which(program, { PATH: process.env.PATH });
  if (!path) return text;
  const version = /\d+\.\d+\.\d+/.exec(Bun.spawnSync([path, "--version"], { timeout: 30_000 }).stdout.toString())?.[0];
  return version && Bun.semver.order(version, newer.version) >= 0 ? text.replace(newer.replace, newer.with) : text;
}
