// `scheme` and `wallpaper` while hypricer follows a desktop shell. The shell makes the change, and nothing is stored.

import { suggest } from "../../../runtime/base/did-you-mean.ts";
import { rotated } from "../../../runtime/base/object-helpers.ts";
import { makeLiveFolder } from "../../../runtime/base/paths.ts";
import { catchProblems, fail, truncate } from "../../../runtime/base/problem.ts";
import { setWithProgram } from "../../../runtime/outputs/apps/wallpaper/ask-program.ts";
import { findFilesToShow } from "../../../runtime/outputs/apps/wallpaper/files-to-show.ts";
import { monitorsOf } from "../../../runtime/outputs/apps/wallpaper/set-with-running-tool.ts";
import { matchesMonitor } from "../../../runtime/outputs/apps/wallpaper/tool-request.ts";
import { type DesktopShell, loadShell, shellProcess } from "../../../runtime/system/desktop-shells/shells.ts";
import { findHyprland, sendHyprlandRequest } from "../../../runtime/system/hyprland/find-and-query.ts";
import { originalOf } from "../../../runtime/system/wallpaper/generated-pictures.ts";
import { completePalette } from "../../../runtime/theme/palette/derive-missing-roles.ts";
import { isVideo } from "../../../runtime/theme/pictures/video-frame.ts";
import { firstReadablePicture } from "./change-wallpaper.ts";
import { isDirection, orderByDirection } from "./next-previous.ts";
import { planWallpaperCycle, planWallpaperFromPath } from "./resolve-wallpaper-argument.ts";

export interface ShellChange {
  title: string;
  /** The scheme's name, or the picture's path. */
  chosen: string;
}

function failInCharge({ title }: DesktopShell, what: string, why: string, hint?: string): never {
  const message = `${title} is in charge of the ${what}, and ${why}.`;
  return fail(
    "shell-in-charge",
    message,
    `${hint ?? `Choose it in ${title}.`} \`hypricer follow off\` puts hypricer in charge.`,
  );
}

function whyFailed({ startsSwaybg }: DesktopShell, failure: string, pid: number | undefined): string {
  return pid !== undefined || startsSwaybg?.() ? failure : `is not running. It ${failure}`;
}

/** `Rosé Pine` and `rose-pine` are the same scheme. */
const lettersOf = (name: string): string =>
  name
    .normalize("NFD")
    .toLowerCase()
    .replace(/[^a-z\d]/g, "");

export async function changeSchemeInShell(name: string, what: string): Promise<ShellChange> {
  const [shell, pid] = [loadShell(name), shellProcess(name)];
  const names = (await shell.listSchemes?.(pid)) ?? [];
  if (names.length === 0 || what === "reset") failInCharge(shell, "colours", "has no command for this");
  const current = lettersOf(catchProblems([], () => shell.readScheme())?.name ?? "");
  const at = names.findIndex((each) => lettersOf(each) === current);
  const chosen = isDirection(what)
    ? orderByDirection(what, rotated(names, at + 1), names[at])[0]
    : names.find((each) => lettersOf(each) === lettersOf(what));
  if (!chosen) failInCharge(shell, "colours", `has no scheme "${truncate(what, 60)}"`, suggest(what, names));
  const failure = await shell.setScheme?.(chosen, pid);
  if (failure) failInCharge(shell, "colours", whyFailed(shell, failure, pid));
  return { title: shell.title, chosen };
}

/** Returns undefined if the shell draws no wallpaper. */
export async function changeWallpaperInShell(
  root: string,
  name: string,
  what: string,
  monitor = "",
): Promise<ShellChange | undefined> {
  const [shell, pid, hyprland] = [loadShell(name), shellProcess(name), await findHyprland()];
  if (shell.drawsWallpaper?.() === false) return undefined;
  if (what === "reset") failInCharge(shell, "wallpaper", "has no command for this");
  const query = async (what: string): Promise<unknown> =>
    hyprland && JSON.parse(await sendHyprlandRequest(hyprland, `j/${what}`));
  const monitors = await monitorsOf({ query });
  const target = monitors.find((each) => matchesMonitor(monitor, each))?.name ?? monitor;
  const connected = monitors.map((each) => each.name);
  if (monitor && monitors.length > 0 && !connected.includes(target))
    fail("unknown-monitor", `There is no monitor "${monitor}".`, suggest(monitor, connected));
  const shown = [...(shell.readWallpapers?.(pid) ?? [])].map(([on, path]) => ({
    monitor: on || null,
    path: originalOf(path),
    folder: null,
  }));
  const [move] = isDirection(what)
    ? planWallpaperCycle(what, shown, target)
    : [planWallpaperFromPath(root, what, shown, target)];
  makeLiveFolder(root);
  const chosen = await firstReadablePicture(root, move?.paths ?? []);
  if (isVideo(chosen)) failInCharge(shell, "wallpaper", "cannot be given a video");
  const palette = completePalette(catchProblems([], () => shell.readScheme())?.colors ?? {});
  const picture = { monitor: target, path: chosen, file: chosen, stamp: "" };
  const drawn = await findFilesToShow([picture], { palette, recolor: 0 }, monitors);
  if (drawn.failure)
    fail("unusable-picture", `This picture cannot be used: ${drawn.failure}.`, undefined, { file: chosen });
  const files = new Map(drawn.shown.map((each) => [each.monitor, each.file]));
  const { failure } = await setWithProgram(
    shell,
    { files, monitors, pids: pid ? [pid] : [] },
    { isFollowed: true, isUsersChoice: true },
  );
  if (failure) failInCharge(shell, "wallpaper", whyFailed(shell, failure, pid));
  return { title: shell.title, chosen };
}
