// Finds the commands that start an app with another config than the one that `setup` edits, or with its own colours.

import { basename, resolve } from "node:path";
import { followLinks, statIfThere } from "../../../../runtime/base/files.ts";
import { home, shortenHome } from "../../../../runtime/base/paths.ts";
import { type Problem, type SourceLocation, warning } from "../../../../runtime/base/problem.ts";
import { configAt, flagValues, leadsToOurs } from "../../../../runtime/outputs/apps/includes/app-reads-file.ts";
import type { FilesAfterEdits } from "../../../../runtime/outputs/apps/includes/find-includes.ts";
import { loadAppCode } from "../../../../runtime/system/app-code.ts";
import { recordIfOwnedByRoot } from "../../../../runtime/system/changes/original-gsettings.ts";
import { unquoteGSettingsString } from "../../../../runtime/system/gsettings.ts";
import { formatIncludeLine } from "../plan-includes.ts";
import { configGroups, type SetupTarget } from "../setup-target.ts";
import { colorProblems } from "./color-problems.ts";
import { ourColorKeys } from "./find-overrides.ts";
import { locateWords, type Session, UNKNOWN } from "./hyprland-commands.ts";
import { COLOR_LITERAL } from "./read-settings.ts";
import type { Command } from "./shell-commands.ts";

/** These name a program without starting it. */
const NOT_STARTING = /^(?:pkill|pgrep|pidof|killall|echo|printf|notify-send|grep|which|command|type)$/;

/** What an app's setup.ts may export, if its flag adds a config instead of replacing the usual one. */
interface LaunchCode {
  /** `isAdded` says that this command makes the app read the flag's files after its usual config. */
  configFlag?(words: string[]): { flag: string; isAdded: boolean };
}

/** The configs that one flag or variable, `by`, names. */
interface Choice {
  by: string;
  paths: string[];
  isAdded?: boolean;
  place(): SourceLocation;
}

export function launchProblems(target: SetupTarget, session: Session, draft: FilesAfterEdits): Problem[] {
  const { flags = [], folderVariable = "" } = target.app?.include ?? {};
  const programs = [target.app?.program ?? []].flat();
  const launches = session.commands.flatMap((command) => {
    const { words } = command;
    const at = words.findIndex((word) => programs.includes(word.replace(/^.*\/bin\//, "")));
    return at < 0 || words.slice(0, at).some((word) => NOT_STARTING.test(word))
      ? []
      : { ...command, words: words.slice(at) };
  });
  const { configFlag } = loadAppCode<LaunchCode>(`${target.name}/setup`) ?? {};
  const choices = launches.flatMap(({ words, sources }) => {
    const { flag, isAdded } = configFlag?.(words) ?? {};
    return (flag ? [flag] : flags).map((by): Choice => {
      const paths = flagValues(words, [by]);
      return {
        by,
        paths,
        isAdded,
        place: () => locateWords(sources, [by, basename(words[0] ?? ""), basename(paths[0] ?? "")]),
      };
    });
  });
  const folder = session.environment.get(folderVariable);
  if (folder)
    choices.push({ by: folderVariable, paths: [folder], place: () => locateWords(session.sources, [folderVariable]) });
  const distinct = new Map(
    choices.toReversed().map((choice) => [[choice.isAdded, ...choice.paths].join("\n"), choice]),
  );
  return [
    ...[...distinct.values()].flatMap((choice) => otherConfigProblems(target, choice, draft)),
    ...launches.flatMap((launch) => colorArgumentProblem(target, launch, draft) ?? []),
    ...gsettingsProblems(target, session),
  ];
}

/** The daemon sets these keys when the palette changes, and does not watch them. */
function gsettingsProblems({ name, root, app }: SetupTarget, { commands }: Session): Problem[] {
  const ours = app?.gsettings ? recordIfOwnedByRoot(name, root)?.ours : undefined;
  return Object.entries(ours ?? {}).flatMap(([key, values]) =>
    commands.flatMap(({ words, sources, atStart }) => {
      const at = words.findIndex((word) => word === key || word === `/org/gnome/desktop/interface/${key}`);
      const isSet = atStart && at > 0 && words.some((word) => word === "set" || word === "write");
      // A string may be given with or without its quotes.
      if (!isSet || values.some((value) => [value, unquoteGSettingsString(value)].includes(words[at + 1] ?? "")))
        return [];
      const message = `This sets ${key} when Hyprland starts, so ${name} may not follow the palette.`;
      return warning("colors-overridden", message, "Remove that command.", locateWords(sources, [key]));
    }),
  );
}

/** An app may also look for a chosen config as it does for an included file. */
function chosenConfig({ configs: [main = ""], syntax }: SetupTarget, given: string): string {
  const [plain, included] = [resolve(home(), given), syntax?.resolve(given, { file: main, main, content: "" })];
  return configAt(included && !statIfThere(plain) && statIfThere(included) ? included : plain, main);
}

function otherConfigProblems(
  target: SetupTarget,
  { by, paths, isAdded, place }: Choice,
  draft: FilesAfterEdits,
): Problem[] {
  const { name, app, configs, syntax } = target;
  const chosen = paths.map((path) => chosenConfig(target, path));
  const [given, config] = [paths[0], chosen[0]];
  if (given === undefined || config === undefined) return [];
  if (isAdded) {
    const usual = new Set(colorProblems(target, draft).map(({ file }) => file));
    return colorProblems(target, draft, configGroups(target), chosen).filter(({ file }) => !usual.has(file));
  }
  if (!syntax) {
    const message = `With ${by}, ${name} reads no drop-in files, so it does not load the theme's colours.`;
    return [warning("other-config", message, `Remove ${by}.`, place())];
  }
  const isUsual = (path: string): boolean =>
    configs.some((usual) =>
      // In a folder that only the script knows, a file with the usual name is probably the usual file.
      /^\$[^/]*\/[^/]*$/.test(given) ? basename(usual) === basename(path) : followLinks(usual) === followLinks(path),
    );
  if (chosen.every(isUsual)) return [];
  if (chosen.some((path) => isUsual(path) || leadsToOurs(target, path))) return colorProblems(target, draft, [chosen]);
  const exists = statIfThere(config) !== undefined;
  const written = /^[<$]\(/.test(given) ? "a command's output" : given.replaceAll(home(), "~").replace(UNKNOWN, "…");
  const shown = exists ? shortenHome(config) : written;
  const message = `This starts ${name} with ${shown}, which ${exists ? "does not" : "may not"} load the theme's colours.`;
  const sheet = app?.recolor ? `set \`stylesheet\` under [output.${name}] to that file, and ` : "";
  const line = formatIncludeLine(exists ? { ...target, configs: [config] } : target);
  return [
    warning("other-config", message, `Remove ${by}, or ${sheet}add this to the end of that file:\n${line}`, place()),
  ];
}

/** Finds an argument such as `--background-color=#000000` or `-o colors.background=000000`. */
function colorArgumentProblem(target: SetupTarget, launch: Command, draft: FilesAfterEdits): Problem | undefined {
  const { words, sources } = launch;
  const named = words.flatMap((word, at) => {
    const [, key, value = words[at + 1] ?? ""] =
      /^(?:--override=|--|(?=[\w.-]+=))([\w.-]+)(?:=(.*))?$/.exec(word) ?? [];
    return key && COLOR_LITERAL.test(value) ? key : [];
  });
  const ours = named.length > 0 ? ourColorKeys(target, draft) : [];
  const found = named.find((key) =>
    [key, key.replace(/-color$/, "")].some((each) =>
      ours.some((our) => `/${our}`.endsWith(`/${each.replaceAll(".", "/")}`)),
    ),
  );
  if (!found) return undefined;
  const message = `This starts ${target.name} with its own ${found}, not the theme's.`;
  return warning("colors-overridden", message, "Remove that argument.", locateWords(sources, [found]));
}
