// Runs the scenes in a daemon: their alarms, commands and fades, starting from the state that the last daemon saved.

import type { Problem } from "../../base/problem.ts";
import {
  localTime,
  MINUTE_MS,
  msSinceBoot,
  nextTimeOfDay,
  setAlarm,
  watchTimeZone,
} from "../../system/clock-and-alarms.ts";
import type { Evaluation } from "../../theme/logic-evaluator.ts";
import { timeBoundaries } from "../../theme/scenes/conditions.ts";
import { nextSwitchTime, type OnOffStates } from "../../theme/scenes/decide-active-scenes.ts";
import { type SceneStatus, sceneStatuses } from "../../theme/scenes/scene-status.ts";
import type { LiveSceneFacts, SceneTracker } from "../../theme/scenes/scene-tracker.ts";
import type { Scene } from "../../theme/scenes/types.ts";
import type { SceneAndModelHost } from "../scene-and-model-host.ts";
import { SceneCommands } from "./enter-leave-commands.ts";
import { SceneStateFile } from "./saved-state.ts";

/** At a start, a scene stays as it was for this long while one of its inputs has no reading yet. */
const GRACE_MS = 10_000;

export class LiveScenes {
  private readonly stateFile: SceneStateFile;
  private readonly commands: SceneCommands;
  private readonly boundaryMinutes: number[];
  private reenter: boolean;
  private hyprland = process.env.HYPRLAND_INSTANCE_SIGNATURE;
  private seen?: { phases: OnOffStates; on: readonly Scene[] };
  private shown?: { on: readonly Scene[]; palette: Evaluation["context"]["palette"] };
  private isAlarmSet = false;
  /** A wall clock time. The minute may have changed since. */
  private evaluatedAt = Date.now();
  /** The time of day is slow to compute, so it is cached. */
  private cachedTime?: { at: number; minute: number };

  /** Create this after the inputs' first readings, and before the first evaluation. */
  constructor(
    private readonly scenes: SceneTracker,
    private readonly host: SceneAndModelHost,
  ) {
    this.stateFile = new SceneStateFile(host.root);
    const earlier = this.stateFile.read();
    this.reenter = earlier?.sameLogin === false;
    this.commands = new SceneCommands(host.root, earlier, () => {
      this.save();
      host.onChange();
    });
    if (earlier && earlier.profile !== host.profile) this.commands.changeProfile(scenes.all);
    const wereOn = earlier?.sameLogin && earlier.profile === host.profile ? earlier.on : [];
    scenes.phases = scenes.all.map((scene) => ({ on: wereOn.includes(scene.name) }));
    const machine: LiveSceneFacts = {
      now: () => {
        this.evaluatedAt = Date.now();
        return msSinceBoot();
      },
      minute: () => this.minute(),
      lacks: (id) => host.inputs.hasOnlyDefault(id),
    };
    scenes.machine = machine;
    if (host.inputs.isAwaitingFirstReading("")) {
      machine.awaits = (id) => host.inputs.isAwaitingFirstReading(id);
      setTimeout(() => {
        machine.awaits = undefined;
        host.wake();
      }, GRACE_MS);
    }
    this.boundaryMinutes = scenes.all.flatMap(({ when }) => when.flat().flatMap(({ test }) => timeBoundaries(test)));
    if (this.boundaryMinutes.length > 0) watchTimeZone();
  }

  get problems(): Problem[] {
    return [...this.commands.problems, ...(this.stateFile.problem ? [this.stateFile.problem] : [])];
  }

  get states(): SceneStatus[] {
    return sceneStatuses(this.scenes, msSinceBoot());
  }

  /** How long the fade to this evaluation takes, or undefined if no scene caused the change. */
  fadeTo({ context: { palette } }: Evaluation): number | undefined {
    const { on } = this.scenes;
    const shown = this.shown;
    if (shown?.on === on && shown.palette === palette) return undefined;
    this.shown = { on, palette };
    if (!shown) return undefined;
    const turned = [...on, ...shown.on].filter((scene) => on.includes(scene) !== shown.on.includes(scene));
    // A picture's colours come later than the scene that names it, and change with each song.
    const causes = turned.length > 0 ? turned : on.filter((scene) => scene.palette);
    return causes.length > 0 ? Math.max(...causes.map(({ fade }) => fade)) : undefined;
  }

  afterCycle({ context }: Evaluation): void {
    const { phases, on } = this.scenes;
    const { seen } = this;
    this.seen = { phases, on };
    if (on !== seen?.on || this.reenter) this.commands.update(on, context.data, this.reenter);
    this.reenter = false;
    if (phases !== seen?.phases || on !== seen.on) this.save();
    if (phases !== seen?.phases || !this.isAlarmSet) this.setNextAlarm();
  }

  /** Call this when live/ may have been deleted, or Hyprland replaced. */
  restore(): void {
    const hyprland = process.env.HYPRLAND_INSTANCE_SIGNATURE;
    this.reenter ||= this.hyprland !== undefined && hyprland !== this.hyprland;
    this.hyprland = hyprland;
    this.stateFile.forget();
    if (this.seen) this.save();
  }

  stop(): Promise<void> {
    return this.commands.stop();
  }

  private minute(): number {
    const at = this.evaluatedAt;
    if (!this.cachedTime || Math.floor(at / MINUTE_MS) !== Math.floor(this.cachedTime.at / MINUTE_MS))
      this.cachedTime = { at, minute: localTime(at).minute };
    return this.cachedTime.minute;
  }

  private save(): void {
    const { all, phases } = this.scenes;
    // A scene without delays or commands turns on again at once, so it need not be saved.
    const matters = ({ after, linger, onEnter, onLeave }: Scene): boolean =>
      Boolean(after || linger || onEnter || onLeave);
    const on = all.filter((scene, at) => phases[at]?.on && matters(scene)).map(({ name }) => name);
    this.stateFile.save({ profile: this.host.profile, on, ...this.commands.record });
  }

  private setNextAlarm(): void {
    const [due, now] = [nextSwitchTime(this.scenes.phases), Date.now()];
    const times = [
      ...(due === undefined ? [] : [now + due - msSinceBoot()]),
      ...(this.boundaryMinutes.length > 0 ? [nextTimeOfDay(this.boundaryMinutes, this.evaluatedAt)] : []),
    ];
    this.isAlarmSet = true;
    setAlarm(this.onAlarm, times.length > 0 ? Math.min(...times) : undefined);
  }

  private readonly onAlarm = (): void => {
    this.isAlarmSet = false;
    // The zone may have changed.
    this.cachedTime = undefined;
    this.host.wake();
  };
}
