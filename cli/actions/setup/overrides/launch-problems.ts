// Finds the commands that start an app with another config than the one that `setup` edits, or with its own colours.

import { basename, resolve } from "node:path";
import { followLinks, statIfThere } from "../../../../runtime/base/files.ts";
import { home, shortenHome } from "../../../../runtime/base/paths.ts";
import { type Problem, warning } from "../../../../runtime/base/problem.ts";
import { configAt, flagValues, leadsToOurs } from "../../../../runtime/outputs/apps/includes/app-reads-file.ts";
import type { FilesAfterEdits } from "../../../../runtime/outputs/apps/includes/find-includes.ts";
import { formatIncludeLine } from "../plan-includes.ts";
import type { SetupTarget } from "../setup-target.ts";
import { colorProblems } from "./color-problems.ts";
import { ourColorKeys } from "./find-overrides.ts";
import { type Command, locateWords, type Session } from "./hyprland-commands.ts";
import { COLOR_LITERAL } from "./read-settings.ts";

/** These name a program without starting it. */
const NOT_STARTING = /^(?:pkill|pgrep|pidof|killall|echo|printf|notify-send|grep|which|command|type)$/;

export function launchProblems(target: SetupTarget, { commands }: Session, draft: FilesAfterEdits): Problem[] {
  const programs = [target.app?.program ?? []].flat();
  const launches = commands.flatMap(({ words, sources }) => {
    const at = words.findIndex((word) => programs.includes(word.replace(/^.*\/bin\//, "")));
    return at < 0 || words.slice(0, at).some((word) => NOT_STARTING.test(word))
      ? []
      : { words: words.slice(at), sources };
  });
  const chosen = launches.flatMap((launch) =>
    (target.app?.include?.flags ?? []).flatMap((flag) =>
      flagValues(launch.words, [flag]).map((given) => ({ given, flag, launch })),
    ),
  );
  return [
    ...[...Map.groupBy(chosen, ({ given }) => given).values()].flatMap(([first]) =>
      first ? otherConfigProblems(target, first.launch, first.flag, first.given, draft) : [],
    ),
    ...launches.flatMap((launch) => colorArgumentProblem(target, launch, draft) ?? []),
  ];
}

function otherConfigProblems(
  target: SetupTarget,
  { words, sources }: Command,
  flag: string,
  given: string,
  draft: FilesAfterEdits,
): Problem[] {
  const { name, app, configs, syntax } = target;
  const isKnown = !/[$`]/.test(given);
  const [main = ""] = configs;
  // An app may also look for it as it does for an included file.
  const [plain, included] = [resolve(home(), given), syntax?.resolve(given, { file: main, main, content: "" })];
  const config = configAt(included && !statIfThere(plain) && statIfThere(included) ? included : plain, main);
  const isUsual = (usual: string): boolean =>
    isKnown ? followLinks(usual) === followLinks(config) : basename(usual) === basename(given) && !/\/.*\$/.test(given);
  if (configs.some(isUsual)) return [];
  if (isKnown && leadsToOurs(target, config)) return colorProblems(target, draft, [[config]]);
  const exists = isKnown && statIfThere(config) !== undefined;
  const shown = exists ? shortenHome(config) : given.replaceAll(home(), "~").replace("$unknown", "…");
  const reads = exists ? "does not" : "may not";
  const message = `This starts ${name} with ${shown}, which ${reads} load the theme's colours.`;
  const sheet = app?.recolor ? `set \`stylesheet\` under [output.${name}] to that file, and ` : "";
  const line = syntax && formatIncludeLine({ ...target, configs: [exists ? config : main] });
  const hint = line ? `Remove ${flag}, or ${sheet}add this to that file:\n${line}` : `Remove ${flag}.`;
  return [
    warning("other-config", message, hint, locateWords(sources, [flag, basename(words[0] ?? ""), basename(given)])),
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
