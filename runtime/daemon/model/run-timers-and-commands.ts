// Runs the timers and commands that a theme's model requests, sends their results back as messages, and saves the model.

import { join } from "node:path";
import { catchProblems, type Problem, warning } from "../../base/problem.ts";
import { setAlarm } from "../../system/clock-and-alarms.ts";
import { type CommandResult, runCommand, sanitizeEnvValues } from "../../system/shell-commands.ts";
import { inThemeFolder } from "../../system/theme-commands.ts";
import type { LogicFile } from "../../theme/logic/call-export.ts";
import { type CheckedCommand, persistentModelFields } from "../../theme/logic/model-commands.ts";
import type { Evaluator } from "../../theme/logic-evaluator.ts";
import type { SceneAndModelHost } from "../scene-and-model-host.ts";
import { SavedModel, type SavedTimers } from "./saved-model.ts";

const MAX_TIMERS = 64;
const MAX_RUNNING = 16;

export class ModelRunner {
  private readonly savedModel?: SavedModel;
  private readonly timers = new Map<string, SavedTimers[string]>();
  private readonly warnings = new Map<CheckedCommand["kind"] | "message", Problem>();
  private running = 0;
  private stored?: { model: unknown };

  constructor(
    private readonly logic: LogicFile,
    private readonly evaluator: Evaluator,
    private readonly host: SceneAndModelHost,
  ) {
    const fields = persistentModelFields(logic);
    if (fields && evaluator.model !== undefined)
      this.savedModel = new SavedModel(host.root, host.profile, logic.file, fields, evaluator.model);
  }

  get problems(): Problem[] {
    return [...this.warnings.values(), ...(this.savedModel?.problems ?? [])];
  }

  /** Loads the saved model. Call this before the first event. */
  resume(): void {
    const { evaluator, savedModel } = this;
    const found = savedModel?.read();
    if (!found) return;
    // The types may match even though the logic can no longer handle a value that it stored.
    if (evaluator.countFailuresWith(found.model) > evaluator.countFailuresWith(evaluator.model)) {
      savedModel?.discard("the logic fails on it");
      return;
    }
    evaluator.model = found.model;
    this.takeCommands();
    for (const [key, timer] of Object.entries(found.timers)) this.timers.set(key, timer);
    this.setNextAlarm();
  }

  afterCycle(): void {
    const { model, pendingCommands } = this.evaluator;
    if (pendingCommands.length === 0 && this.stored?.model === model) return;
    this.takeCommands();
    this.setNextAlarm();
    // An expired timer stays stored until the model has received its message.
    this.savedModel?.write(model, Object.fromEntries(this.timers));
    this.stored = { model };
  }

  /** Saves the model again after the next cycle, in case live/ was deleted. */
  restore(): void {
    this.savedModel?.forget();
    this.stored = undefined;
  }

  private takeCommands(): void {
    for (const command of this.evaluator.pendingCommands.splice(0)) {
      if (command.kind === "run") void this.run(command);
      else if (command.kind === "cancel") this.timers.delete(command.key);
      else if (this.timers.size < MAX_TIMERS || this.timers.has(command.key))
        this.timers.set(command.key, { value: command.value, at: Date.now() + command.after });
      else this.warn("timer", `A new timer was dropped: a theme's model can have only ${MAX_TIMERS}.`);
    }
  }

  private setNextAlarm(): void {
    const times = [...this.timers.values()].map(({ at }) => at);
    setAlarm(this.onAlarm, times.length > 0 ? Math.min(...times) : undefined);
  }

  private readonly onAlarm = (): void => {
    for (const [key, { value, at }] of this.timers) {
      if (at > Date.now()) continue;
      this.timers.delete(key);
      this.stored = undefined;
      this.send(key, value);
    }
    this.setNextAlarm();
  };

  private async run({ command, env, key, timeout }: CheckedCommand & { kind: "run" }): Promise<void> {
    let result: CommandResult = { failure: `was not started, because ${MAX_RUNNING} others are running` };
    if (this.running < MAX_RUNNING) {
      this.running++;
      const options = { cwd: this.host.root, env: sanitizeEnvValues(env), leavesChildren: key === undefined };
      result = await runCommand(
        inThemeFolder(this.host.root, join(this.logic.file, "../.."), command),
        timeout,
        options,
      );
      this.running--;
    }
    // The command's output may contain private text, so the model gets it but the log does not.
    const why = result.failure && (result.withoutStderr ?? result.failure);
    if (why === undefined) this.warnings.delete("run");
    else this.warn("run", `A command run by the theme's model ${why}.`);
    if (key !== undefined) this.send(key, result.failure === undefined ? result.output : "", result.failure);
  }

  private send(key: string, value: string, error?: string): void {
    const problems: Problem[] = [];
    catchProblems(problems, () => this.host.inputs.send(key, value, error));
    if (problems[0]) this.warn("message", `A message that the model sent was refused. ${problems[0].message}`);
  }

  private warn(about: CheckedCommand["kind"] | "message", message: string): void {
    this.warnings.set(about, warning(`model-${about}-failed`, message, undefined, { file: this.logic.file }));
    this.host.onChange();
  }
}
