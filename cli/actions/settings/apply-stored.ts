// Makes the desktop show what is stored: through the running daemon if it can, and otherwise with a build.

import { writeSchemeCatalog } from "../../../codegen/load/schemes/built-in-catalog.ts";
import { isError, type Problem } from "../../../runtime/base/problem.ts";
import type { ApplySettingsResult, Status } from "../../../runtime/daemon/control-protocol.ts";
import { lastBuiltProfile } from "../../../runtime/daemon/saved-build-info.ts";
import type { ApplyRequest } from "../../../runtime/settings/change-settings.ts";
import { isLiveChange } from "../../../runtime/settings/stored-changes.ts";
import type { PaletteWallpaperStatus } from "../../../runtime/theme/palette-wallpaper-status.ts";
import type { BuildResult } from "../build.ts";
import { askDaemonIfRunning } from "../daemon/client.ts";

/**
 * When a change takes effect. `failed` means that it is stored but did not reach Hyprland or a file, and `overridden`
 * that a stronger layer hides it. In both cases `warnings` say why.
 */
export type WhenApplied = "now" | "once fixed" | "failed" | "overridden" | "next run";

export interface ChangeResult {
  profile: string;
  applies: WhenApplied;
  /** Set if a daemon is showing the settings. */
  look?: PaletteWallpaperStatus;
  /** The scenes that are on. */
  scenes?: readonly string[];
  tool?: "failed" | "absent";
  built?: BuildResult;
  warnings: Problem[];
}

export interface ApplyOptions {
  progress?(step: string): void;
  /** Replaces the daemon even if it is up to date. */
  alwaysBuild?: boolean;
}

/** The daemon may have a picture to read, and a wallpaper tool to wait for. */
const APPLY_MS = 40_000;

/** `status` is that of the running daemon. Throws only if a build fails, which leaves that daemon as it was. */
export async function applyStored(
  root: string,
  request: ApplyRequest,
  status: Status | undefined,
  options: ApplyOptions = {},
): Promise<ChangeResult> {
  const { daemon, changes } = request;
  const current = status?.profile ?? lastBuiltProfile(root);
  const isForAll = !daemon && changes.some(({ scope }) => scope === "all");
  const profile = (isForAll ? current : undefined) ?? request.profile;
  if (!daemon && profile !== current) return { profile, applies: "next run", warnings: [] };
  const start = daemon === "start" || (daemon !== "stop" && status !== undefined);
  const keepsDaemon = start && status?.profile === profile && !options.alwaysBuild;
  const applied = keepsDaemon ? await askToApply(root, request) : undefined;
  if (applied && !applied.needsBuild && !daemon) return resultOf(applied, request);

  // The compiler takes about 100 ms to load, and most changes do not need it.
  const [{ tryLoadPlan }, { Root }] = await Promise.all([
    import("../../../codegen/load/plan-from-profile.ts"),
    import("../../../codegen/load/root-file-reader.ts"),
  ]);
  const files = new Root(root);
  const plan = tryLoadPlan(files, profile);
  if (applied && plan?.data.fingerprint === applied.fingerprint) return resultOf(applied, request);
  if (!daemon && !applied && (!plan || changes.every((change) => isLiveChange(change, plan.data))))
    return { profile, applies: "next run", warnings: [] };
  // The user may be repairing a profile, one key at a time.
  const errors = daemon ? [] : files.problems.filter(isError);
  if (errors.length > 0) return { profile, applies: "once fixed", warnings: errors.map(asWarning) };

  const { buildProfile } = await import("../build.ts");
  const built = await buildProfile(root, { profile, start, progress: options.progress ?? (() => {}) });
  const shown = request.setsWallpaper && built.status ? await askToApply(root, request) : undefined;
  const { look, scenes } = built.status ?? {};
  const result: ChangeResult = shown
    ? resultOf(shown, request)
    : { profile, applies: "now", look, scenes, warnings: [] };
  return { ...result, built };
}

function askToApply(root: string, { changes, setsWallpaper }: ApplyRequest): Promise<ApplySettingsResult | undefined> {
  if (changes.some(({ path }) => path[1] === "scheme")) writeSchemeCatalog(root);
  return askDaemonIfRunning(root, { command: "apply", wallpaper: setsWallpaper, changes }, APPLY_MS);
}

function asWarning(problem: Problem): Problem {
  return { ...problem, severity: "warning" };
}

function resultOf(
  { profile, look, scenes, obstacles, failures }: ApplySettingsResult,
  request: ApplyRequest,
): ChangeResult {
  const setsPalette = request.changes.some(({ scope, path }) => scope === "holds" || path[0] === "palette");
  const ofPalette = setsPalette ? obstacles.palette : [];
  const warnings = [...ofPalette, ...(request.setsWallpaper ? obstacles.wallpaper : [])].map(asWarning);
  const shown = { profile, look, scenes, tool: obstacles.tool };
  if (failures.length > 0) return { ...shown, applies: "failed", warnings: [...warnings, ...failures] };
  return { ...shown, applies: ofPalette.length > 0 ? "once fixed" : "now", warnings };
}
