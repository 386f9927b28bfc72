// Runs the parts of a theme that act over time: the scenes' clocks, commands and fades, and the model's timers and commands.

import { statIfThere } from "../base/files.ts";
import { stateFile } from "../base/paths.ts";
import type { Problem } from "../base/problem.ts";
import { oneAtATime } from "../base/waiting.ts";
import { Fader } from "../outputs/hyprland/fade/fader.ts";
import { REAPPLY_RULES_REQUEST } from "../outputs/hyprland/redraw-requests.ts";
import type { HyprlandSync } from "../outputs/hyprland/state-machine-io.ts";
import type { RenderedConfig } from "../outputs/render/rendered-config.ts";
import type { HyprlandIpc } from "../system/hyprland/ipc.ts";
import { persistentModelFields } from "../theme/logic/model-commands.ts";
import type { Evaluation } from "../theme/logic-evaluator.ts";
import { SceneTracker } from "../theme/scenes/scene-tracker.ts";
import type { LoadedTheme } from "./loaded-theme.ts";
import { ModelRunner } from "./model/run-timers-and-commands.ts";
import type { SceneAndModelHost } from "./scene-and-model-host.ts";
import { LiveScenes } from "./scenes/live-scenes.ts";

export class SceneAndModelRunner {
  scenes?: LiveScenes;
  private model?: ModelRunner;
  private fader?: Fader;
  private started = false;

  constructor(
    private readonly theme: LoadedTheme,
    private readonly session: HyprlandSync,
    private readonly hyprland: HyprlandIpc,
    private readonly host: SceneAndModelHost,
  ) {}

  get problems(): Problem[] {
    return [...(this.scenes?.problems ?? []), ...(this.model?.problems ?? [])];
  }

  /** Call this before the first event. */
  resumeModel(): void {
    const { model } = this.theme.program;
    if (model && persistentModelFields(model)) this.loadModel()?.resume();
  }

  /** Call this after the first readings. Without it, as with `--once`, no command runs and nothing is stored. */
  start(): void {
    const { program, scenes, look } = this.theme;
    this.started = true;
    // The previous profile may have left a scene on.
    if (scenes || statIfThere(stateFile(this.host.root, "scenes.json")))
      this.scenes = new LiveScenes(scenes ?? new SceneTracker([], look.values), this.host);
    if (program.areas.some(({ selector }) => selector.startsWith("m["))) this.followWorkspaces();
    if (program.scenes.some(({ fade }) => fade > 0)) this.fader = new Fader(this.session, this.hyprland);
  }

  submit(document: RenderedConfig, evaluation: Evaluation): void {
    if (this.fader) this.fader.submit(document, this.scenes?.fadeTo(evaluation), this.theme.dialect);
    else this.session.submit(document);
  }

  afterCycle(evaluation: Evaluation): void {
    this.scenes?.afterCycle(evaluation);
    if (this.started && this.theme.evaluator.pendingCommands.length > 0) this.loadModel();
    this.model?.afterCycle();
  }

  restore(): void {
    this.scenes?.restore();
    this.model?.restore();
  }

  /** Retries failed writes. */
  writeAgain(): void {
    this.restore();
    this.model?.afterCycle();
  }

  /** Resolves when the scenes' commands that are running have ended. */
  async stop(): Promise<void> {
    this.fader?.finish();
    await this.scenes?.stop();
  }

  /** Hyprland does not apply its window rules again when a workspace moves to another monitor. */
  private followWorkspaces(): void {
    const { hyprland } = this;
    const renew = oneAtATime(async () => {
      const { current } = hyprland;
      if (current && !this.theme.dialect.oldRules)
        await hyprland.request(REAPPLY_RULES_REQUEST[current.language]).catch(() => "");
    });
    hyprland.listen({
      event: (name) => /^(?:moveworkspace|activespecial|monitoradded|monitorremoved)$/.test(name) && renew(),
    });
  }

  private loadModel(): ModelRunner | undefined {
    const { program, evaluator } = this.theme;
    if (program.model) this.model ??= new ModelRunner(program.model, evaluator, this.host);
    return this.model;
  }
}
