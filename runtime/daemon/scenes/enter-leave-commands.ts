// Runs `on_enter` and `on_leave`: once for each change, and in the order of the changes.

import { type Problem, warning } from "../../base/problem.ts";
import { waitAtMost } from "../../base/waiting.ts";
import { runCommand, sanitizeEnvValues } from "../../system/shell-commands.ts";
import type { StringMap } from "../../theme/logic/context.ts";
import { inputEnvVariable, type Scene } from "../../theme/scenes/types.ts";
import type { PendingLeaveCommand, SavedSceneState } from "./saved-state.ts";

/** How long a command may delay the commands of other scenes. */
const TURN_MS = 1000;
/** If a scene has more commands waiting than this, pairs of its enter and leave commands are dropped. */
const MAX_WAITING = 16;

interface Job extends PendingLeaveCommand {
  scene: string;
  /** Set for an `on_enter`. */
  leaving?: PendingLeaveCommand;
  data: StringMap;
}

export class SceneCommands {
  /** The scenes whose `on_enter` has been started. */
  private readonly entered: Map<string, PendingLeaveCommand>;
  /** What `entered` will be once the waiting commands have started. */
  private readonly wanted: Map<string, PendingLeaveCommand>;
  private readonly waiting: Job[] = [];
  private readonly running = new Map<string, Promise<void>>();
  private readonly failures = new Map<string, Problem>();
  private readonly inProgress = new Set<string>();
  /** Scenes of the previous profile. They are left even if a scene with the same name is on. */
  private previousProfileScenes: string[] = [];
  private working?: Promise<void>;
  private stopped = false;

  constructor(
    private readonly root: string,
    earlier: Pick<SavedSceneState, "entered" | "running"> | undefined,
    private readonly onChange: () => void,
  ) {
    this.entered = new Map(Object.entries(earlier?.entered ?? {}));
    this.wanted = new Map(this.entered);
    for (const which of earlier?.running ?? []) {
      const message = `The ${which} was interrupted, because the daemon stopped.`;
      this.failures.set(which, warning("scene-command-interrupted", message, "It is not run again."));
    }
  }

  get record(): Pick<SavedSceneState, "entered" | "running"> {
    return { entered: Object.fromEntries(this.entered), running: [...this.inProgress] };
  }

  /** The earlier daemon ran another profile. Only a scene with exactly the same commands stays entered. */
  changeProfile(scenes: readonly Scene[]): void {
    const continues = ([scene, { entering, command }]: [string, PendingLeaveCommand]): boolean =>
      scenes.some(({ name, onEnter, onLeave }) => name === scene && onEnter === entering && onLeave === command);
    this.previousProfileScenes = [...this.entered].filter((each) => !continues(each)).map(([scene]) => scene);
  }

  get problems(): Problem[] {
    return [...this.failures.values()];
  }

  /** With `reenter`, the scenes that stay on are entered again. */
  update(on: readonly Scene[], data: StringMap, reenter = false): void {
    for (const [scene, leaving] of [...this.wanted].reverse()) {
      if (on.some(({ name }) => name === scene) && !this.previousProfileScenes.includes(scene)) continue;
      this.wanted.delete(scene);
      this.add({ scene, ...leaving, data });
    }
    this.previousProfileScenes = [];
    for (const { name: scene, onEnter, onLeave, timeout } of on) {
      if ((onEnter ?? onLeave) === undefined) continue;
      const leaving = { command: onLeave, timeout, entering: onEnter };
      if (reenter || !this.wanted.has(scene)) this.add({ scene, command: onEnter, timeout, leaving, data });
      else if (this.entered.has(scene)) this.entered.set(scene, leaving);
      this.wanted.set(scene, leaving);
    }
    if (this.waiting.length > 0) this.working ??= this.work();
  }

  /** Resolves when the running commands have ended. The next daemon runs the waiting ones. */
  async stop(): Promise<void> {
    this.stopped = true;
    await Promise.all(this.running.values());
  }

  private add(job: Job): void {
    const own = this.waiting.filter(({ scene }) => scene === job.scene);
    if (own.length < MAX_WAITING) this.waiting.push(job);
    else this.waiting.splice(this.waiting.indexOf(own.at(-1) as Job), 1);
  }

  private async work(): Promise<void> {
    // Wait for the cycle to end, because a command may read its files.
    await Promise.resolve();
    while (this.waiting.length > 0 && !this.stopped) {
      const at = this.waiting.findIndex(({ scene }) => !this.running.has(scene));
      const job = at < 0 ? undefined : this.waiting.splice(at, 1)[0];
      await waitAtMost(TURN_MS, job ? this.start(job) : Promise.race(this.running.values()));
    }
    this.working = undefined;
  }

  private start(job: Job): Promise<void> {
    if (job.leaving) this.entered.set(job.scene, job.leaving);
    else this.entered.delete(job.scene);
    const ended = this.run(job).finally(() => this.running.delete(job.scene));
    this.running.set(job.scene, ended);
    this.onChange();
    return ended;
  }

  private async run({ scene, command, timeout, leaving, data }: Job): Promise<void> {
    if (command === undefined) return;
    const which = `${leaving ? "on_enter" : "on_leave"} of the scene ${scene}`;
    this.inProgress.add(which);
    // Record the command first, so that it cannot run twice.
    this.onChange();
    const inputs = Object.entries(data).map(([id, value]) => [inputEnvVariable(id), value]);
    const env = sanitizeEnvValues({ ...Object.fromEntries(inputs), HYPRICER_SCENE: scene });
    const { failure } = await runCommand(command, timeout, { cwd: this.root, env, leavesChildren: true });
    this.inProgress.delete(which);
    if (failure === undefined) this.failures.delete(which);
    else this.failures.set(which, warning("scene-command-failed", `The ${which} ${failure}.`));
    this.onChange();
  }
}
