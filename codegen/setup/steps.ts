// What `setup` would do, as steps that can each be shown, taken and undone.

import { lstatSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parse } from "smol-toml";
import { readIfThere, statIfThere } from "../../runtime/base/files.ts";
import { configHome, daemonFile, stateFile } from "../../runtime/base/paths.ts";
import { dig } from "../../runtime/base/records.ts";
import { fillAsset } from "../assets.ts";
import { type App, builtInApps, type Include } from "../load/apps.ts";
import type { Inclusion } from "./include.ts";

/** Texts are bytes, one a character, so that a file in any encoding comes back as it was. */
export type Step = { name: string; path: string } & (
  | { kind: "insert"; text: string; at: number }
  | { kind: "create"; text: string }
  | { kind: "link"; target: string }
  /** It has to be done by hand. */
  | { kind: "manual"; text: string; why: string }
);

export const asBytes = (text: string): string => Buffer.from(text).toString("latin1");
export const asText = (bytes: string): string => Buffer.from(bytes, "latin1").toString();

function insertion(name: string, path: string, line: string, where: Include["at"]): Step {
  const content = readFileSync(path, "latin1");
  if (content.includes("\0")) return { kind: "manual", name, path, text: asBytes(line), why: "it is not UTF-8" };
  const end = content.includes("\r\n") ? "\r\n" : "\n";
  const text = asBytes(line.replaceAll("\n", end) + end);
  const start = content.startsWith("\xef\xbb\xbf") ? 3 : 0;
  const section = where === "before-sections" ? content.search(/^[ \t]*\[/m) : -1;
  if (where === "start" || section >= 0) return { kind: "insert", name, path, text, at: Math.max(section, start) };
  // In Lua nothing may follow a `return`.
  const last = path.endsWith(".lua") ? content.search(/^return\b(?![\s\S]*^return\b)/m) : -1;
  if (last >= 0) return { kind: "insert", name, path, text, at: last };
  return { kind: "insert", name, path, text: (/(?:^|(?<!\\)\n)$/.test(content) ? "" : end) + text, at: content.length };
}

/** Adds `file` to a TOML list, in whichever way leaves the document valid. */
function listInsertion(name: string, path: string, key: string, file: string): Step {
  const content = readFileSync(path, "latin1");
  const [item, leaf = "", table] = [JSON.stringify(file), ...key.split(".").reverse()];
  const after = (pattern: RegExp): number[] =>
    [...content.matchAll(pattern)].map((match) => match.index + match[0].length);
  const options = [
    ...after(new RegExp(`^[ \\t]*(?:${table}\\.)?${leaf}\\s*=\\s*\\[`, "gm")).map((at) => ({ at, text: `${item}, ` })),
    ...after(new RegExp(`^\\[${table}\\].*\\r?\\n`, "gm")).map((at) => ({ at, text: `${leaf} = [${item}]\n` })),
    { at: 0, text: `${key} = [${item}]\n` },
  ];
  const fitting = options.find(({ at, text }) => {
    try {
      const parsed = parse(asText(content.slice(0, at) + asBytes(text) + content.slice(at)));
      return [key.split("."), [leaf]].some((keys) => [dig(parsed, keys)].flat().includes(file));
    } catch {
      return false;
    }
  });
  if (fitting) return { kind: "insert", name, path, at: fitting.at, text: asBytes(fitting.text) };
  return {
    kind: "manual",
    name,
    path,
    text: asBytes(`${key} = [${item}]`),
    why: "it is not TOML that hypricer can add to",
  };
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
  return [insertion("Hyprland", config, line, "end")];
}

export function appFile(root: string, app: App): string {
  return join(root, "live/apps", app.file);
}

/** Nothing for an app that is neither installed nor configured. */
export function appSteps(root: string, name: string): Step[] {
  const app = builtInApps()[name] as App;
  const file = appFile(root, app);
  const folder = dirname(join(configHome(), app.include.find(({ config }) => config)?.config ?? ""));
  const installed = app.program
    ? Bun.which(app.program, { PATH: process.env.PATH }) !== null
    : statIfThere(folder) !== undefined;
  if (!installed && !app.include.some(({ config }) => config && statIfThere(join(configHome(), config)))) return [];
  return app.include.flatMap(({ link, config = "", line: pattern = "", at, key = "", starter }): Step[] => {
    const path = join(configHome(), link ?? config);
    const there = lstatSync(path, { throwIfNoEntry: false });
    if (link) return there ? [] : [{ kind: "link", name, path, target: file }];
    const line = at === "list" ? `${key} = [${JSON.stringify(file)}]` : pattern.replaceAll("%file%", () => file);
    const text = readIfThere(path);
    if (text === undefined) {
      const start = typeof starter === "string" ? fillAsset(`templates/apps/${starter}`, {}) : "";
      const whole = at === "start" ? `${line}\n${start}` : `${start}${line}\n`;
      return there || !starter ? [] : [{ kind: "create", name, path, text: asBytes(whole) }];
    }
    const live = text.replace(/^\s*(?:#|\/\/).*/gm, "");
    if (live.includes(pattern.includes("%file%") || at === "list" ? `live/apps/${app.file}` : line)) return [];
    return [at === "list" ? listInsertion(name, path, key, file) : insertion(name, path, line, at)];
  });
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
