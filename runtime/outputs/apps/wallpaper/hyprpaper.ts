// Sets the wallpaper with hyprpaper. A request also replaces the fit mode, so that is read from the user's config.

import { join, resolve } from "node:path";
import { followLinks, statIfThere } from "../../../base/files.ts";
import { configHome } from "../../../base/paths.ts";
import { Config } from "../../../languages/hyprlang/public-config-class.ts";
import { commandLine } from "../../../system/processes.ts";
import { runCommand } from "../../../system/shell-commands.ts";
import { matchesMonitor, picturesByMonitor, type ToolResult, type WallpaperRequest } from "./tool-request.ts";

/** Before 0.8 an image must be loaded first, which `reload` does. hyprctl exits with 0 even after an error. */
const COMMAND = `reply=$(hyprctl hyprpaper wallpaper "$REQUEST")
case $reply in *preload*) reply=$(hyprctl hyprpaper reload "$REQUEST_BEFORE_0_8") ;; esac
case $reply in "" | ok) ;; *) echo "$reply" >&2; exit 1 ;; esac`;

/** The text before and after the path: `contain:` up to hyprpaper 0.7, and `,contain` from 0.8. */
type FitSyntax = [before: string, after: string];

function configOf(pid: number | undefined): string {
  const args = pid === undefined ? [] : commandLine(pid);
  const given = args.find((_, at) => /^(?:-c|--config)$/.test(args[at - 1] ?? ""));
  const file = given && resolve(followLinks(`/proc/${pid}/cwd`), given);
  return file && statIfThere(file) ? file : join(configHome(), "hypr/hyprpaper.conf");
}

/** The keys are the config's names for monitors, with `""` for all other monitors. */
export function readFitModes(file: string): Map<string, FitSyntax> {
  const fits = new Map<string, FitSyntax>();
  if (!statIfThere(file)?.isFile()) return fits;
  const config = new Config({ throwErrors: false })
    .registerSpecialCategory("wallpaper", { kind: "keyed", key: "monitor" })
    .registerHandler("wallpaper")
    .parseFile(file);
  for (const line of config.getHandlerCalls("wallpaper")) {
    const [, monitor = "", prefix = ""] = /^(.*?)\s*,\s*((?:contain|tile):)?/.exec(line) ?? [];
    fits.set(monitor, [prefix, ""]);
  }
  for (const monitor of config.specialCategoryKeys("wallpaper")) {
    const mode = config.getSpecialCategory("wallpaper", monitor)?.get("fit_mode") ?? "";
    // What its config calls `fill`, hyprctl calls `stretch`.
    const word = /^(?:contain|tile)$/.test(mode) ? mode : /^(?:fill|fit|stretch)$/.test(mode) && "stretch";
    fits.set(monitor === "*" ? "" : monitor, ["", word ? `,${word}` : ""]);
  }
  return fits;
}

export async function setWithHyprpaper(task: WallpaperRequest): Promise<ToolResult> {
  // hyprctl treats a request that contains "/--batch" as a list of commands, and runs them.
  const refusedFile = [...task.files.values()].find((file) => /,|\/--batch/.test(file));
  if (refusedFile) return { failure: "cannot be given a path that contains a comma or /--batch", refusedFile };
  const fits = readFitModes(configOf(task.pids[0]));
  const general = task.files.get("");
  let failure: string | undefined;
  // An empty name covers only the monitors that the config does not name, so each monitor gets a request too.
  for (const [name, file] of [...(general ? [["", general] as const] : []), ...picturesByMonitor(task)]) {
    const monitor = task.monitors.find((each) => each.name === name) ?? { name, description: "" };
    const key = [...fits.keys()].find((each) => each !== "" && matchesMonitor(each, monitor));
    const [before, after] = fits.get(key ?? "") ?? ["", ""];
    // hyprpaper cannot centre a picture.
    const fit = task.fit === "center" ? undefined : task.fit;
    // An entry by description overrides one by name, and a request can only replace a complete description.
    const target = key === `desc:${monitor.description}` && !key.includes(",") ? key : name;
    if (key?.startsWith("desc:") && target !== key)
      failure = `keeps the picture that its config sets for ${key}. Use the name ${name} for that monitor there`;
    const prefix = fit === "contain" || fit === "tile" ? `${fit}:` : "";
    const REQUEST = fit ? `${target},${file},${fit}` : `${target},${before}${file}${after}`;
    const REQUEST_BEFORE_0_8 = fit ? `${target},${prefix}${file}` : REQUEST;
    const result = await runCommand(COMMAND, 15_000, { env: { REQUEST, REQUEST_BEFORE_0_8 } });
    if (result.failure) return { failure: result.failure };
  }
  return { failure };
}
