// Runs `on_enter` and `on_leave`: once for each change, and in the order of the changes.

import { type Problem, warning } from "../../base/problem.ts";
import { within } from "../../base/waiting.ts";
import { asEnvironment, runCommand } from "../../system/commands.ts";
import type { Strings } from "../../theme/logic/context.ts";
import { type Scene, variableFor } from "../../theme/scenes/scene.ts";
import type { Leaving, SceneRecord } from "./record.ts";

/** How long a command may hold up those of other scenes. */
const TURN_MS = 1000;
/** Beyond this, a scene that comes and goes faster than its commands run is passed over, in pairs. */
const MOST_WAITING = 16;

interface Job extends Leaving {
  scene: string;
  /** Set for an `on_enter`. */
  leaving?: Leaving;
  data: Strings;
}

export class SceneCommands {
  /** As far as their commands have been started. */
  private readonly entered: Map<string, Leaving>;
  /** The same, once those that wait have. */
  private readonly wanted: Map<string, Leaving>;
  private readonly waiting: Job[] = [];
  private readonly running = new Map<string, Promise<void>>();
  private readonly failures = new Map<string, Problem>();
  private readonly underWay = new Set<string>();
  /** Another profile's, which are left even if one of the same name is on. */
  private strangers: string[] = [];
  private working?: Promise<void>;
  private stopped = false;

  constructor(
    private readonly root: string,
    earlier: Pick<SceneRecord, "entered" | "running"> | undefined,
    private readonly onNews: () => void,
  ) {
    this.entered = new Map(Object.entries(earlier?.entered ?? {}));
    this.wanted = new Map(this.entered);
    for (const which of earlier?.running ?? [])
      this.failures.set(
        which,
        warning("TODO", `The ${which} was cut short, for the daemon ended.`, "It is not run again."),
      );
  }

  get record(): Pick<SceneRecord, "entered" | "running"> {
    return { entered: Object.fromEntries(this.entered), running: [...this.underWay] };
  }

  /** The earlier daemon ran another profile. Only a scene with the very same commands goes on. */
  changeProfile(scenes: readonly Scene[]): void {
    const goesOn = ([scene, { entering, command }]: [string, Leaving]): boolean =>
      scenes.some(({ name, onEnter, onLeave }) => name === scene && onEnter === entering && onLeave === command);
    this.strangers = [...this.entered].filter((each) => !goesOn(each)).map(([scene]) => scene);
  }

  get problems(): Problem[] {
    return [...this.failures.values()];
  }

  /** With `afresh`, those that stay on are entered again. */
  update(on: readonly Scene[], data: Strings, afresh = false): void {
    for (const [scene, leaving] of [...this.wanted].reverse()) {
      if (on.some(({ name }) => name === scene) && !this.strangers.includes(scene)) continue;
      this.wanted.delete(scene);
      this.add({ scene, ...leaving, data });
    }
    this.strangers = [];
    for (const { name: scene, onEnter, onLeave, timeout } of on) {
      if ((onEnter ?? onLeave) === undefined) continue;
      const leaving = { command: onLeave, timeout, entering: onEnter };
      if (afresh || !this.wanted.has(scene)) this.add({ scene, command: onEnter, timeout, leaving, data });
      else if (this.entered.has(scene)) this.entered.set(scene, leaving);
      this.wanted.set(scene, leaving);
    }
    if (this.waiting.length > 0) this.working ??= this.work();
  }

  /** Starts no more: the next daemon runs those that wait. Resolves when those under way have ended. */
  async stop(): Promise<void> {
    this.stopped = true;
    await Promise.all(this.running.values());
  }

  private add(job: Job): void {
    const own = this.waiting.filter(({ scene }) => scene === job.scene);
    if (own.length < MOST_WAITING) this.waiting.push(job);
    else this.waiting.splice(this.waiting.indexOf(own.at(-1) as Job), 1);
  }

  private async work(): Promise<void> {
    // After the cycle, whose files a command may read.
    await Promise.resolve();
    while (this.waiting.length > 0 && !this.stopped) {
      const at = this.waiting.findIndex(({ scene }) => !this.running.has(scene));
      const job = at < 0 ? undefined : this.waiting.splice(at, 1)[0];
      await within(TURN_MS, job ? this.start(job) : Promise.race(this.running.values()));
    }
    this.working = undefined;
  }

  private start(job: Job): Promise<void> {
    if (job.leaving) this.entered.set(job.scene, job.leaving);
    else this.entered.delete(job.scene);
    const ended = this.run(job).finally(() => this.running.delete(job.scene));
    this.running.set(job.scene, ended);
    this.onNews();
    return ended;
  }

  private async run({ scene, command, timeout, leaving, data }: Job): Promise<void> {
    if (command === undefined) return;
    const which = `${leaving ? "on_enter" : "on_leave"} of the scene ${scene}`;
    this.underWay.add(which);
    // Noted first, so that it cannot run twice.
    this.onNews();
    const inputs = Object.entries(data).map(([id, value]) => [variableFor(id), value]);
    const env = asEnvironment({ ...Object.fromEntries(inputs), HYPRICER_SCENE: scene });
    const { failure } = await runCommand(command, timeout, { cwd: this.root, env, leavesChildren: true });
    this.underWay.delete(which);
    if (failure === undefined) this.failures.delete(which);
    else this.failures.set(which, warning("TODO", `The ${which} ${failure}.`));
    this.onNews();
  }
}
