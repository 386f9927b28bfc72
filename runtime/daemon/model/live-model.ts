// Does what a theme's model asks for: its timers and commands, whose answers are messages, and keeping it.

import { collect, type Problem, warning } from "../../base/problem.ts";
import { setAlarm } from "../../system/clock.ts";
import { asEnvironment, type Result, runCommand, withoutComplaint } from "../../system/commands.ts";
import type { Evaluator } from "../../theme/evaluator.ts";
import { fieldsToKeep, type Order } from "../../theme/logic/commands.ts";
import type { Logic } from "../../theme/logic/logic-file.ts";
import type { Host } from "../host.ts";
import { KeptModel, type Timers } from "./kept-model.ts";

const MOST_TIMERS = 64;
const MOST_RUNNING = 16;

export class LiveModel {
  private readonly kept?: KeptModel;
  private readonly timers = new Map<string, Timers[string]>();
  private readonly trouble = new Map<Order["kind"] | "message", Problem>();
  private running = 0;
  private stored?: { model: unknown };

  constructor(
    private readonly logic: Logic,
    private readonly evaluator: Evaluator,
    private readonly host: Host,
  ) {
    const fields = fieldsToKeep(logic);
    if (fields && evaluator.model !== undefined)
      this.kept = new KeptModel(host.root, host.profile, logic.file, fields, evaluator.model);
  }

  get problems(): Problem[] {
    return [...this.trouble.values(), ...(this.kept?.problems ?? [])];
  }

  /** Before the first event. */
  resume(): void {
    const { evaluator, kept } = this;
    const found = kept?.read();
    if (!found) return;
    // Types may be the same, and the logic still have no use for a value that it once stored.
    if (evaluator.failuresWith(found.model) > evaluator.failuresWith(evaluator.model)) {
      kept?.discard("the logic fails on it");
      return;
    }
    evaluator.model = found.model;
    this.takeOrders();
    for (const [key, timer] of Object.entries(found.timers)) this.timers.set(key, timer);
    this.arm();
  }

  afterCycle(): void {
    const { model, orders } = this.evaluator;
    if (orders.length === 0 && this.stored?.model === model) return;
    this.takeOrders();
    this.arm();
    // A timer that has rung stays stored until the model has had its message.
    this.kept?.write(model, Object.fromEntries(this.timers));
    this.stored = { model };
  }

  /** live/ may be gone. */
  restore(): void {
    this.kept?.forget();
    this.stored = undefined;
  }

  private takeOrders(): void {
    for (const order of this.evaluator.orders.splice(0)) {
      if (order.kind === "run") void this.run(order);
      else if (order.kind === "cancel") this.timers.delete(order.key);
      else if (this.timers.size < MOST_TIMERS || this.timers.has(order.key))
        this.timers.set(order.key, { value: order.value, at: Date.now() + order.after });
      else this.warn("timer", `The model has more than ${MOST_TIMERS} timers, and the new one is dropped.`);
    }
  }

  private arm(): void {
    const times = [...this.timers.values()].map(({ at }) => at);
    setAlarm(this.ring, times.length > 0 ? Math.min(...times) : undefined);
  }

  private readonly ring = (): void => {
    for (const [key, { value, at }] of this.timers) {
      if (at > Date.now()) continue;
      this.timers.delete(key);
      this.stored = undefined;
      this.send(key, value);
    }
    this.arm();
  };

  private async run({ command, env, key, timeout }: Order & { kind: "run" }): Promise<void> {
    let result: Result = {
      failure: `was not started, for ${MOST_RUNNING} others are running`,
    };
    if (this.running < MOST_RUNNING) {
      this.running++;
      const options = { cwd: this.host.root, env: asEnvironment(env), leavesChildren: key === undefined };
      result = await runCommand(command, timeout, options);
      this.running--;
    }
    // What it printed may be anybody's text, so that is for the model, and not for the log.
    const why = result.failure && withoutComplaint(result.failure);
    if (why === undefined) this.trouble.delete("run");
    else this.warn("run", `A command of the model ${why}.`);
    if (key !== undefined) this.send(key, result.failure === undefined ? result.output : "", result.failure);
  }

  private send(key: string, value: string, error?: string): void {
    const problems: Problem[] = [];
    collect(problems, () => this.host.inputs.send(key, value, error));
    if (problems[0]) this.warn("message", `A message of the model's own is refused. ${problems[0].message}`);
  }

  private warn(about: Order["kind"] | "message", message: string): void {
    this.trouble.set(about, warning("TODO", message, undefined, { file: this.logic.file }));
    this.host.onNews();
  }
}
