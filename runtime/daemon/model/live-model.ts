// Runs the timers and commands that a theme's model requests, sends their results back as messages, and saves the model.

import { collectProblems, type Problem, warning } from "../../base/problem.ts";
import { setAlarm } from "../../system/clock.ts";
import { type CommandResult, runCommand, toEnvironmentVariables, withoutStderr } from "../../system/commands.ts";
import type { Evaluator } from "../../theme/evaluator.ts";
import { type CheckedCommand, persistentModelFields } from "../../theme/logic/commands.ts";
import type { LogicFile } from "../../theme/logic/logic-file.ts";
import type { DaemonServices } from "../daemon-services.ts";
import { SavedModel, type Timers } from "./saved-model.ts";

const MOST_TIMERS = 64;
const MOST_RUNNING = 16;

export class LiveModel {
  private readonly kept?: SavedModel;
  private readonly timers = new Map<string, Timers[string]>();
  private readonly warnings = new Map<CheckedCommand["kind"] | "message", Problem>();
  private running = 0;
  private stored?: { model: unknown };

  constructor(
    private readonly logic: LogicFile,
    private readonly evaluator: Evaluator,
    private readonly host: DaemonServices,
  ) {
    const fields = persistentModelFields(logic);
    if (fields && evaluator.model !== undefined)
      this.kept = new SavedModel(host.root, host.profile, logic.file, fields, evaluator.model);
  }

  get problems(): Problem[] {
    return [...this.warnings.values(), ...(this.kept?.problems ?? [])];
  }

  /** Loads the saved model. Call this before the first event. */
  resume(): void {
    const { evaluator, kept } = this;
    const found = kept?.read();
    if (!found) return;
    // The types may match even though the logic can no longer handle a value that it stored.
    if (evaluator.countFailuresWith(found.model) > evaluator.countFailuresWith(evaluator.model)) {
      kept?.discard("the logic fails on it");
      return;
    }
    evaluator.model = found.model;
    this.takeOrders();
    for (const [key, timer] of Object.entries(found.timers)) this.timers.set(key, timer);
    this.setNextAlarm();
  }

  afterCycle(): void {
    const { model, pendingCommands: orders } = this.evaluator;
    if (orders.length === 0 && this.stored?.model === model) return;
    this.takeOrders();
    this.setNextAlarm();
    // An expired timer stays stored until the model has received its message.
    this.kept?.write(model, Object.fromEntries(this.timers));
    this.stored = { model };
  }

  /** Saves the model again after the next cycle, in case live/ was deleted. */
  restore(): void {
    this.kept?.forget();
    this.stored = undefined;
  }

  private takeOrders(): void {
    for (const order of this.evaluator.pendingCommands.splice(0)) {
      if (order.kind === "run") void this.run(order);
      else if (order.kind === "cancel") this.timers.delete(order.key);
      else if (this.timers.size < MOST_TIMERS || this.timers.has(order.key))
        this.timers.set(order.key, { value: order.value, at: Date.now() + order.after });
      else this.warn("timer", `The model has more than ${MOST_TIMERS} timers, and the new one is dropped.`);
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
    let result: CommandResult = {
      failure: `was not started, because ${MOST_RUNNING} others are running`,
    };
    if (this.running < MOST_RUNNING) {
      this.running++;
      const options = { cwd: this.host.root, env: toEnvironmentVariables(env), leavesChildren: key === undefined };
      result = await runCommand(command, timeout, options);
      this.running--;
    }
    // The command's output may contain private text, so the model gets it but the log does not.
    const why = result.failure && withoutStderr(result.failure);
    if (why === undefined) this.warnings.delete("run");
    else this.warn("run", `A command of the model ${why}.`);
    if (key !== undefined) this.send(key, result.failure === undefined ? result.output : "", result.failure);
  }

  private send(key: string, value: string, error?: string): void {
    const problems: Problem[] = [];
    collectProblems(problems, () => this.host.inputs.send(key, value, error));
    if (problems[0]) this.warn("message", `A message that the model sent was refused. ${problems[0].message}`);
  }

  private warn(about: CheckedCommand["kind"] | "message", message: string): void {
    this.warnings.set(about, warning(`model-${about}-failed`, message, undefined, { file: this.logic.file }));
    this.host.onChange();
  }
}
