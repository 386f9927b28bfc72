// The profile whose look a command changes. With its daemon running, none of the compiler is loaded.

import type { Plan } from "../../../codegen/load/plan.ts";
import { runtimeFile } from "../../../runtime/base/paths.ts";
import { fail, type Problem } from "../../../runtime/base/problem.ts";
import { builtProfile } from "../../../runtime/daemon/built.ts";
import type { Applied, Status } from "../../../runtime/daemon/protocol.ts";
import { withLock } from "../../../runtime/system/lock.ts";
import type { LookStatus } from "../../../runtime/theme/look.ts";
import { BUILD_AGAIN } from "../../../runtime/theme/settings/look-layer.ts";
import { tryAsk } from "../daemon/client.ts";

/**
 * When a change takes effect. `rebuild`: the profile is running, and needs a build. `failed`: it is stored, but has not
 * reached Hyprland or a file, and the errors among the warnings say why.
 */
export type Applies = "now" | "once mended" | "failed" | "rebuild" | "next run" | "next build";

export interface Changed {
  profile: string;
  applies: Applies;
  /** Set if it is showing now. */
  look?: LookStatus;
  warnings: Problem[];
}

/** The daemon may have a picture to read, and a wallpaper tool to wait for. */
const APPLY_MS = 40_000;

export class Target {
  private constructor(
    readonly root: string,
    readonly profile: string,
    /** Of its daemon, if that runs. */
    readonly status: Status | undefined,
  ) {}

  /** The one that is named, or running, or was last built. */
  static async find(root: string, named: string | undefined): Promise<Target> {
    const status = await tryAsk<Status>(root, { command: "status" });
    const profile =
      named ??
      status?.profile ??
      builtProfile(root) ??
      fail("TODO", "No theme has been started yet.", "Start one with `hypricer use seiki`, or name a profile with -p.");
    return new Target(root, profile, status?.profile === profile ? status : undefined);
  }

  /** One at a time, so that each of several quick presses of a key goes on from the last. */
  static alone<T>(root: string, named: string | undefined, work: (target: Target) => Promise<T>): Promise<T> {
    return withLock(runtimeFile(root, "switch.lock"), async () => work(await Target.find(root, named)));
  }

  /** As it is showing, or would be with the inputs at their defaults. */
  async look(): Promise<LookStatus> {
    if (this.status?.look) return this.status.look;
    const { previewPlan } = await import("../../../codegen/check/preview.ts");
    return (await previewPlan(await this.plan(), {})).look;
  }

  async requirePalette(): Promise<void> {
    const { look } = this.status ?? {};
    if (look ? look.mode === null : !(await this.plan()).data.look.colourful)
      fail(
        "TODO",
        `The profile ${this.profile} draws nothing in a palette's colours.`,
        "Give it `apps`, or write a role such as {{ palette.accent }} in its template.",
      );
  }

  async plan(): Promise<Plan> {
    return (await import("../../../codegen/load/load.ts")).lenientPlan(this.root, this.profile);
  }

  /** Resolves once the stored settings show. With `again`, the wallpaper is put up even if it has not changed. */
  async apply(part: "palette" | "wallpaper", again = false): Promise<Changed & { tool?: "failed" | "absent" }> {
    const { root, profile } = this;
    const applied = this.status && (await tryAsk<Applied>(root, { command: "params", wallpaper: again }, APPLY_MS));
    if (!applied?.obstacles) return { profile, applies: applied ? "rebuild" : "next run", warnings: [] };
    const { look, obstacles, failures = [] } = applied;
    const warnings = obstacles[part].map((found): Problem => ({ ...found, severity: "warning" }));
    if (warnings.some(({ hint }) => hint === BUILD_AGAIN)) return { profile, applies: "rebuild", warnings: [] };
    if (failures.length > 0)
      return { profile, applies: "failed", look, warnings: [...warnings, ...failures], tool: obstacles.tool };
    const applies = part === "palette" && warnings.length > 0 ? "once mended" : "now";
    return { profile, applies, look, warnings, tool: obstacles.tool };
  }
}
