// What `setup` would do, as steps that can each be shown, taken and undone.

import { lstatSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fillAsset, readAsset } from "../../../codegen/assets.ts";
import { type App, builtInApps, type Include } from "../../../codegen/load/apps.ts";
import { statIfThere } from "../../../runtime/base/files.ts";
import { configHome, daemonFile, stateFile } from "../../../runtime/base/paths.ts";
import { configPath, includesOurs, ownConfigs, programOf, systemConfig } from "./app-configs.ts";
import { addLine, addToList, asBytes, type Edit, edited } from "./edits.ts";
import type { Inclusion } from "./include.ts";

/** Texts are bytes, as in edits.ts. */
export type Step = { name: string; path: string } & (
  | { kind: "insert"; text: string; at: number }
  /** `ours` is the part that includes our file. The rest may be a copy of the file `copyOf`. */
  | { kind: "create"; text: string; ours?: string; copyOf?: string }
  | { kind: "link"; target: string }
  /** It has to be done by hand. */
  | { kind: "manual"; text: string; why: string }
);

function editing(name: string, path: string, edit: (content: string) => Edit): Step {
  const made = edit(readFileSync(path, "latin1"));
  return "why" in made ? { kind: "manual", name, path, ...made } : { kind: "insert", name, path, ...made };
}

export function hyprlandSteps({ config, state, line }: Inclusion): Step[] {
  if (state === "included") return [];
  // A file of ours would keep Hyprland from writing its default one, and the user would have no key binds.
  if (state === "no config")
    return [
      {
        kind: "manual",
        name: "Hyprland",
        path: config,
        text: asBytes(line),
        why: "it does not exist yet: Hyprland writes it at its first start",
      },
    ];
  return [
    editing("Hyprland", config, (content) => addLine(content, line, config.endsWith(".lua") ? "before-return" : "end")),
  ];
}

export function appFile(root: string, app: App): string {
  return join(root, "live/apps", app.file);
}

/** Nothing for an app that is neither installed nor configured. */
export function appSteps(root: string, name: string): Step[] {
  const app = builtInApps()[name] as App;
  const file = appFile(root, app);
  const folder = dirname(configPath(app.include.find(({ config }) => config)?.config ?? ""));
  const installed = app.program ? programOf(app) : statIfThere(folder);
  if (!installed && app.include.flatMap(ownConfigs).length === 0) return [];
  return app.include.flatMap((include): Step[] => {
    const { link, config = "", line = "", at, key = "" } = include;
    const path = configPath(link ?? config);
    const there = lstatSync(path, { throwIfNoEntry: false });
    if (link) return there ? [] : [{ kind: "link", name, path, target: file }];
    const edit = (content: string): Edit => {
      if (at === "list") return addToList(content, key, file);
      return line
        ? addLine(
            content,
            line.replaceAll("%file%", () => file),
            at,
          )
        : { at: 0, text: "" };
    };
    const own = ownConfigs(include);
    if (own.length > 0 || there)
      return own.filter((each) => !includesOurs(each, app, include)).map((each) => editing(name, each, edit));
    const { base, copyOf } = starter(app, include);
    const made = edit(base);
    if ("why" in made) return [{ kind: "manual", name, path, ...made }];
    return [{ kind: "create", name, path, text: edited(base, made), ours: made.text, copyOf }];
  });
}

/** What a config starts from, so that the app loses nothing by having one. */
function starter(app: App, { config = "", system, starter: asset }: Include): { base: string; copyOf?: string } {
  const hidden = system && systemConfig(app, config);
  if (!hidden) return { base: asset ? asBytes(readAsset(`templates/apps/${asset}`)) : "" };
  if (system === "import") return { base: asBytes(`@import url("${hidden}");\n`) };
  return { base: readFileSync(hidden, "latin1"), copyOf: hidden };
}

export function serviceSteps(root: string): Step[] {
  const [name, folder] = ["systemd", join(configHome(), "systemd/user")];
  const [unit, wanted] = [
    join(folder, "hypricer.service"),
    join(folder, "graphical-session.target.wants/hypricer.service"),
  ];
  const steps: Step[] = [
    {
      kind: "create",
      name,
      path: unit,
      text: asBytes(serviceUnit(JSON.stringify(daemonFile(root)).replace(/[%$]/g, "$&$&"))),
    },
    { kind: "link", name, path: wanted, target: unit },
  ];
  return steps.filter(({ path }) => !lstatSync(path, { throwIfNoEntry: false }));
}

export function serviceUnit(daemon: string): string {
  return fillAsset("templates/hypricer.service", { daemon });
}

export function journalFile(root: string): string {
  return stateFile(root, "setup.json");
}
