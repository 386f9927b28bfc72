// The value and the health of every input, and the events that wait for the next cycle.

import { MAX_VALUE, OVER_VALUE } from "../base/limits.ts";
import { fail, reason } from "../base/problem.ts";
import { parseJson } from "../base/records.ts";
import { suggest } from "../base/suggest.ts";
import { ranOutOfTime } from "../base/waiting.ts";
import { runCommand } from "../system/commands.ts";
import type { Event } from "../theme/evaluator.ts";
import { isMessageKey } from "../theme/logic/commands.ts";
import type { Provider } from "../theme/theme-data.ts";
import type { Host, Refresh, Sink, Watcher } from "./input.ts";

export interface InputStatus {
  /** `waiting`: for its first reading. */
  state: "ok" | "waiting" | "unavailable" | "failing";
  detail?: string;
  /** Stays after the input has recovered. */
  last_error?: string;
}

interface Input extends InputStatus {
  value: string;
  /** Its value is a reading or was sent, and is not just its default. */
  known?: boolean;
  watcher?: Watcher;
  refresh?: Refresh;
  /** Since a reading ran out of time: the last wait for the next try, and the timer of the one to come. */
  retry?: { wait: number; timer?: Timer };
}

/** Events are handed to the model early when this many wait, so that a flood needs no more memory than a trickle. */
const MOST_WAITING = 512;
const MOST_MESSAGE_KEYS = 256;
/** How long a start waits for first readings, so that a restart does not flash the defaults. */
export const FIRST_READINGS_MS = 1500;
const FIRST_LINES_MS = 300;
const SILENT_MS = 1500;
const [FIRST_RETRY_MS, LAST_RETRY_MS] = [1000, 3_600_000];

export interface InputEvents {
  /** There is an event. */
  changed(): void;
  /** `take` must be called now. */
  overflowing(): void;
  health(id: string, status: InputStatus): void;
}

export class Inputs {
  private readonly inputs = new Map<string, Input>();
  private readonly messageKeys = new Set<string>();
  private events: Event[] = [];
  private startedAt = 0;
  private onReading?: () => void;

  constructor(
    private readonly program: { watchers: Record<string, Watcher>; providers: Record<string, Provider> },
    private readonly host: Host,
    private readonly on: InputEvents,
  ) {
    for (const [id, watcher] of Object.entries(program.watchers))
      this.inputs.set(id, { value: watcher.default, state: "waiting", watcher });
    for (const [id, provider] of Object.entries(program.providers))
      this.inputs.set(id, { value: provider.default, state: "waiting", refresh: on.changed });
  }

  start(): void {
    this.startedAt = performance.now();
    for (const [id, input] of this.inputs) this.begin(id, input);
  }

  has(id: string): boolean {
    return this.inputs.has(id);
  }

  /** It only stands at its default: the machine lacks it, or it has yet to be read. */
  lacks(id: string): boolean {
    const input = this.inputs.get(id);
    return input !== undefined && !input.known;
  }

  /** Its first reading is still on its way. For what is no input, and may be derived from any: whether any is. */
  awaits(id: string): boolean {
    const isUnread = ({ state, known, watcher }: Input): boolean =>
      state === "waiting" && !known && !watcher?.mayStaySilent;
    const input = this.inputs.get(id);
    return input ? isUnread(input) : [...this.inputs.values()].some(isUnread);
  }

  /** Starts one more. Its default is its first event. */
  add(id: string, watcher: Watcher): void {
    const input: Input = { value: watcher.default, state: "waiting", watcher };
    this.inputs.set(id, input);
    this.startedAt = performance.now();
    this.events.push({ key: id, value: watcher.default });
    this.begin(id, input);
  }

  private begin(id: string, input: Input): void {
    const sink = this.sinkFor(id, input);
    try {
      if (input.watcher) input.refresh = input.watcher.start(sink, this.host);
    } catch (thrown) {
      sink.fail(`it did not start: ${reason(thrown)}`);
    }
  }

  /** Resolves when every watcher has given its first reading, or has had its time. */
  async firstReadings(): Promise<void> {
    for (;;) {
      const waiting = [...this.inputs.values()].filter(({ state, watcher }) => watcher && state === "waiting");
      const left =
        this.startedAt +
        (waiting.every(({ watcher }) => watcher?.mayStaySilent) ? FIRST_LINES_MS : FIRST_READINGS_MS) -
        performance.now();
      if (waiting.length === 0 || left <= 0) return;
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, left);
        this.onReading = () => {
          this.onReading = undefined;
          clearTimeout(timer);
          setTimeout(resolve);
        };
      });
    }
  }

  take(): Event[] {
    const { events } = this;
    this.events = [];
    return events;
  }

  /** All at once. One that fails or is late gives its default. */
  fetchProviders(): Promise<Array<[string, string]>> {
    return Promise.all(
      Object.entries(this.program.providers).map(
        async ([id, { cmd, timeout, default: fallback }]): Promise<[string, string]> => {
          const result = await runCommand(cmd, timeout, { cwd: this.host.root, hurried: true });
          const input = this.inputs.get(id) as Input;
          input.value = result.failure === undefined ? result.output : fallback;
          input.known = result.failure === undefined;
          this.mark(id, input, result.failure ? "failing" : "ok", result.failure && `its command ${result.failure}`);
          return [id, input.value];
        },
      ),
    );
  }

  /** To an input's id it is that input's value until its next reading. */
  send(key: string, value: string, error?: string): void {
    if (value.length > MAX_VALUE) fail("TODO", `The value ${OVER_VALUE}.`);
    if (!isMessageKey(key)) fail("TODO", `"${key.slice(0, 100)}" cannot be a key.`, "Use letters, digits and _.");
    const input = this.inputs.get(key);
    if (!input && this.messageKeys.size >= MOST_MESSAGE_KEYS && !this.messageKeys.has(key)) {
      fail("TODO", `The daemon keeps at most ${MOST_MESSAGE_KEYS} message keys.`, "Reuse one.");
    }
    if (!input) this.messageKeys.add(key);
    if (!this.push(key, input, value, error)) fail("TODO", `${key} takes JSON, and this is not JSON.`);
  }

  async refresh(id?: string): Promise<void> {
    if (id !== undefined && !this.inputs.has(id))
      fail("TODO", `The theme has no input "${id}".`, suggest(id, this.inputs.keys()));
    await Promise.all([...this.inputs].map(([each, input]) => (id ?? each) === each && input.refresh?.()));
  }

  status(): Record<string, InputStatus> {
    const silent = performance.now() - this.startedAt > SILENT_MS;
    const entries = [...this.inputs].map(([id, { state, detail, last_error, watcher }]) => {
      const buffering = state === "waiting" && silent && watcher?.mayStaySilent;
      const hint =
        "it has printed nothing yet; if it should have, it may be buffering its output: try stdbuf -oL, or grep --line-buffered";
      return [id, { state, detail: buffering ? hint : detail, last_error }];
    });
    return Object.fromEntries(entries);
  }

  /** The texts that must not reach the log. */
  secrets(): Array<[id: string, value: string]> {
    return [...this.inputs].map(([id, { value }]) => [id, value]);
  }

  private sinkFor(id: string, input: Input): Sink {
    const emit = (value: string): void => {
      if (value.length > MAX_VALUE) this.mark(id, input, "failing", `it gave a value that ${OVER_VALUE}`);
      else if (this.push(id, input, value)) this.mark(id, input, "ok");
      else this.mark(id, input, "failing", "it gave text that is not JSON");
    };
    // A scene can tell a reading from a default of the same value.
    const settle = (known: boolean, state: InputStatus["state"], why?: string): void => {
      if (known !== Boolean(input.known)) this.on.changed();
      input.known = known;
      this.mark(id, input, state, why);
    };
    return {
      emit,
      set: (value) =>
        value === input.value && (value !== "" || !input.watcher?.json) ? settle(true, "ok") : emit(value),
      fail: (why) => this.mark(id, input, "failing", why),
      listening: () => settle(true, "ok"),
      unavailable: (why, fallback = input.watcher?.default ?? "") => {
        if (input.value !== fallback)
          this.queue(input, {
            key: id,
            value: fallback,
            json: input.watcher?.json ? (parseJson(fallback) ?? null) : undefined,
          });
        settle(false, "unavailable", why);
      },
    };
  }

  private push(key: string, input: Input | undefined, value: string, error?: string): boolean {
    const json = input?.watcher?.json ? parseJson(value) : undefined;
    if (input?.watcher?.json && json === undefined) return false;
    if (input) input.known = true;
    this.queue(input, { key, value, json, error });
    return true;
  }

  private queue(input: Input | undefined, event: Event): void {
    if (input) input.value = event.value;
    // A long value counts as many events.
    if (this.events.push(event) >= MOST_WAITING || event.value.length > 65_536) this.on.overflowing();
    this.on.changed();
  }

  /** Its next reading may be hours away, or wait for an event that never comes. */
  private retryIfLate(input: Input, detail: string | undefined): void {
    const { retry } = input;
    if (detail === undefined || !ranOutOfTime(detail)) {
      clearTimeout(retry?.timer);
      input.retry = undefined;
    } else if (!retry?.timer) {
      const wait = retry ? Math.min(retry.wait * 2, LAST_RETRY_MS) : FIRST_RETRY_MS;
      const again = (): void => {
        input.retry = { wait };
        void input.refresh?.();
      };
      input.retry = { wait, timer: setTimeout(again, wait) };
    }
  }

  private mark(id: string, input: Input, state: InputStatus["state"], detail?: string): void {
    this.retryIfLate(input, detail);
    if (input.state === state && input.detail === detail) return;
    const news = input.state !== "waiting" || state !== "ok";
    // A scene may have waited for it.
    if (input.state === "waiting" && input.watcher) this.on.changed();
    Object.assign(input, { state, detail, last_error: state === "failing" ? detail : input.last_error });
    if (news) this.on.health(id, input);
    this.onReading?.();
  }
}
