// The built-in app themes: templates/apps/apps.toml and the templates beside it.

import { parseToml } from "../../runtime/languages/toml.ts";
import type { Include } from "../../runtime/outputs/apps/includes/include.ts";
import type { RecolorSpec } from "../../runtime/outputs/apps/recolor/recoloring.ts";
import type { Reload } from "../../runtime/outputs/apps/reload.ts";
import type { Teller } from "../../runtime/outputs/apps/telling.ts";
import type { SettingsApp } from "../../runtime/system/changes/settings.ts";
import type { ParamValue } from "../../runtime/theme/settings/params.ts";
import type { Format } from "../../runtime/theme/template.ts";
import { readAsset } from "../assets.ts";

/** Settings in the app's config. In a value, `%folder%` is that config's, and `%folder~%` the same from `~`. */
export interface SettingsFitting {
  config: string;
  others?: string[];
  format: "ini" | "toml" | "json";
  /** By their path, with `/` between. */
  set?: Record<string, string | boolean>;
  outsideKde?: Record<string, string>;
  /** An item for a list. By default that is the whole file. */
  add?: { to?: string; item: unknown };
  onlyIfThere?: boolean;
  /** One that is made includes the system's. */
  includesSystem?: boolean;
}

/** What `setup` does for an app beside an include. */
export type Fitting =
  /** A symlink to our file, or `to` one of its parts. With `replaces`, a file in its place is backed up. */
  | { link: string; to?: string; replaces?: boolean }
  /** A small file. Beside it the daemon keeps a `copy` of ours. */
  | { make: string; from: string; copy?: string }
  /** The desktop's settings are handed to the daemon. */
  | { settings: SettingsApp }
  | SettingsFitting;

export interface App {
  /** The name of its template, and of its file in live/apps/. */
  file: string;
  format: Format;
  /** Further templates, by what each is for. */
  parts?: Record<string, string>;
  /** The commands, or the library, whose presence shows that it is installed. */
  program?: string | string[];
  library?: string;
  /** Builds of it that have folders of their own, which stand for `%config%` and `%home%` in its fittings. */
  editions?: Array<{ config: string; home: string; program: string }>;
  /** Another app that comes with it. */
  brings?: string;
  /** Unless `apps` names it, an output of the user's with its name or its path takes its place. */
  yields?: boolean;
  reload?: Reload;
  teller?: Teller;
  recolor?: Pick<RecolorSpec, "sheets" | "beneath">;
  params?: Record<string, ParamValue>;
  /** From this version of `program` on, one text of the template is another. */
  newer?: { version: string; replace: string; with: string };
  include?: Include;
  fittings?: Fitting[];
  /** It sees a change of its files by itself. */
  watches?: boolean;
  /** This TOML key beats our file, if the app's config or one of `also` has it. */
  overridden?: { key: string; also?: string[] };
  /** One of these files beats ours, if it is there and matches `by`. */
  hidden?: Array<{ files: string[]; by?: string; fix: string }>;
  /** What its environment must be like. */
  needs?: { variable: string; like: string; fix: string };
  /** The folder that a Flatpak must be allowed to read. */
  flatpak?: string;
}

let apps: Record<string, App> | undefined;

export function builtInApps(): Readonly<Record<string, App>> {
  apps ??= parseToml(readAsset("templates/apps/apps.toml"), "apps.toml").table as Record<string, App>;
  return apps;
}

export function reloadOf({ reload, include }: App): Reload | undefined {
  return reload && { ...reload, include };
}

export function fittingsOf({ fittings = [] }: App, editions: App["editions"]): Fitting[] {
  if (!editions) return fittings;
  const texts = editions.flatMap(({ config, home }) =>
    fittings.map((fitting) => JSON.stringify(fitting).replace("%config%", config).replace("%home%", home)),
  );
  return [...new Set(texts)].map((text) => JSON.parse(text));
}

export function appTemplate({ file, program, newer }: App): string {
  const text = readAsset(`templates/apps/${file}`);
  const path = newer && typeof program === "string" && Bun.which(program, { PATH: process.env.PATH });
  if (!path) return text;
  const version = /\d+\.\d+\.\d+/.exec(Bun.spawnSync([path, "--version"], { timeout: 30_000 }).stdout.toString())?.[0];
  return version && Bun.semver.order(version, newer.version) >= 0 ? text.replace(newer.replace, newer.with) : text;
}
