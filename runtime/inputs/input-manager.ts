// The value and the health of every input, and the events that wait for the next cycle.

import { suggest } from "../base/did-you-mean.ts";
import { parseJson } from "../base/object-helpers.ts";
import { errorMessage, fail } from "../base/problem.ts";
import { MAX_VALUE_SIZE, VALUE_LIMIT_TEXT } from "../base/size-limits.ts";
import { TimeoutError } from "../system/process-time-limit.ts";
import { runCommand } from "../system/shell-commands.ts";
import { isMessageKey } from "../theme/logic/model-commands.ts";
import type { InputEvent } from "../theme/logic-evaluator.ts";
import type { Provider } from "../theme/theme-json-types.ts";
import { commandFailureError, type InputHost, type InputSink, type RefreshInput, type Watcher } from "./input.ts";

export interface InputStatus {
  /** `waiting` means that the first reading has not arrived yet. */
  state: "ok" | "waiting" | "unavailable" | "failing";
  detail?: string;
  /** Stays after the input has recovered. */
  last_error?: string;
}

interface Input extends InputStatus {
  value: string;
  /** True if the value was read or sent, and is not just the default. */
  known?: boolean;
  watcher?: Watcher;
  refresh?: RefreshInput;
  /** Set after a reading has timed out: the current delay between retries, and the timer of the next one. */
  retry?: { wait: number; timer?: Timer };
}

/** When this many events are queued, they go to the model early, so that a flood does not use more memory. */
const MAX_QUEUED_EVENTS = 512;
const MAX_MESSAGE_KEYS = 256;
/** How long the daemon waits for first readings, so that a restart does not briefly show the defaults. */
export const FIRST_READINGS_TIMEOUT_MS = 1500;
const FIRST_LINES_MS = 300;
const SILENT_MS = 1500;
const [FIRST_RETRY_MS, LAST_RETRY_MS] = [1000, 3_600_000];

interface InputEvents {
  /** An event has been queued, or an input's state has changed. */
  changed(): void;
  /** The queue is full, so `takeEvents` must be called now. */
  overflowing(): void;
  /** `logDetail` is the detail without a command's error output, which may contain private text. */
  health(id: string, status: InputStatus, logDetail: string | undefined): void;
}

export class InputManager {
  private readonly inputs = new Map<string, Input>();
  private readonly messageKeys = new Set<string>();
  private readonly events: InputEvent[] = [];
  private startedAt = 0;
  private onReading?: () => void;

  constructor(
    private readonly program: { watchers: Record<string, Watcher>; providers: Record<string, Provider> },
    private readonly host: InputHost,
    private readonly on: InputEvents,
  ) {
    for (const [id, watcher] of Object.entries(program.watchers))
      this.inputs.set(id, { value: watcher.default, state: "waiting", watcher });
    for (const [id, provider] of Object.entries(program.providers))
      this.inputs.set(id, { value: provider.default, state: "waiting", refresh: on.changed });
  }

  start(): void {
    this.startedAt = performance.now();
    for (const [id, input] of this.inputs) this.startInput(id, input);
  }

  has(id: string): boolean {
    return this.inputs.has(id);
  }

  /** Returns true if the input only has its default, because it is unavailable or has not been read yet. */
  hasOnlyDefault(id: string): boolean {
    const input = this.inputs.get(id);
    return input !== undefined && !input.known;
  }

  /** Returns true if the input waits for its first reading. For an id that is not an input: if any input does. */
  isAwaitingFirstReading(id: string): boolean {
    const isUnread = ({ state, known, watcher }: Input): boolean =>
      state === "waiting" && !known && !watcher?.mayStaySilent;
    const input = this.inputs.get(id);
    return input ? isUnread(input) : [...this.inputs.values()].some(isUnread);
  }

  /** Adds and starts another input. Its first event is its default value. */
  add(id: string, watcher: Watcher): void {
    const input: Input = { value: watcher.default, state: "waiting", watcher };
    this.inputs.set(id, input);
    this.startedAt = performance.now();
    this.events.push({ key: id, value: watcher.default });
    this.startInput(id, input);
  }

  private startInput(id: string, input: Input): void {
    const sink = this.sinkFor(id, input);
    try {
      if (input.watcher) input.refresh = input.watcher.start(sink, this.host);
    } catch (thrown) {
      sink.fail(`the input did not start: ${errorMessage(thrown)}`);
    }
  }

  /** Resolves when every watcher has reported its first reading, or when the time limit is reached. */
  async firstReadings(): Promise<void> {
    for (;;) {
      const waiting = [...this.inputs.values()].filter(({ state, watcher }) => watcher && state === "waiting");
      const left =
        this.startedAt +
        (waiting.every(({ watcher }) => watcher?.mayStaySilent) ? FIRST_LINES_MS : FIRST_READINGS_TIMEOUT_MS) -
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

  takeEvents(): InputEvent[] {
    return this.events.splice(0);
  }

  /** Runs all providers at the same time. A provider that fails or times out gets its default value. */
  fetchProviders(): Promise<Array<[string, string]>> {
    const fetched = Object.entries(this.program.providers).map(async ([id, provider]): Promise<[string, string]> => {
      const result = await runCommand(provider.cmd, provider.timeout, { cwd: this.host.root, wallClockLimit: true });
      const input = this.inputs.get(id) as Input;
      input.value = result.failure === undefined ? result.output : provider.default;
      input.known = result.failure === undefined;
      this.setState(id, input, result.failure ? "failing" : "ok", result.failure && commandFailureError(result));
      return [id, input.value];
    });
    return Promise.all(fetched);
  }

  /** Queues a message. If `key` is an input's id, the input has this value until its next reading. */
  send(key: string, value: string, error?: string): void {
    if (value.length > MAX_VALUE_SIZE) fail("value-too-large", `The message's value ${VALUE_LIMIT_TEXT}.`);
    if (!isMessageKey(key))
      fail("invalid-key", `"${key.slice(0, 100)}" is not a valid message key.`, "Use letters, digits and _.");
    const input = this.inputs.get(key);
    if (!input && this.messageKeys.size >= MAX_MESSAGE_KEYS && !this.messageKeys.has(key)) {
      fail("too-many-keys", `The daemon keeps at most ${MAX_MESSAGE_KEYS} message keys.`, "Reuse an existing key.");
    }
    if (!input) this.messageKeys.add(key);
    if (!this.push(key, input, value, error)) fail("invalid-json", `The value for the input ${key} must be JSON.`);
  }

  async refresh(id?: string): Promise<void> {
    if (id !== undefined && !this.inputs.has(id))
      fail("unknown-input", `The theme has no input "${id}".`, suggest(id, this.inputs.keys()));
    await Promise.all([...this.inputs].map(([each, input]) => (id ?? each) === each && input.refresh?.()));
  }

  status(): Record<string, InputStatus> {
    const silent = performance.now() - this.startedAt > SILENT_MS;
    const entries = [...this.inputs].map(([id, { state, detail, last_error, watcher }]) => {
      const buffering = state === "waiting" && silent && watcher?.mayStaySilent;
      const hint =
        "the command has printed nothing yet; it may be buffering its output: try stdbuf -oL, or grep --line-buffered";
      return [id, { state, detail: buffering ? hint : detail, last_error }];
    });
    return Object.fromEntries(entries);
  }

  /** Returns the current values, which must not be written to the log. */
  valuesToRedact(): Array<[id: string, value: string]> {
    return [...this.inputs].map(([id, { value }]) => [id, value]);
  }

  private sinkFor(id: string, input: Input): InputSink {
    const emit = (value: string): void => {
      if (value.length > MAX_VALUE_SIZE) this.setState(id, input, "failing", `the value ${VALUE_LIMIT_TEXT}`);
      else if (this.push(id, input, value)) this.setState(id, input, "ok");
      else this.setState(id, input, "failing", "the value is not JSON");
    };
    // A change of `known` starts a cycle, because scenes treat a reading differently from an equal default.
    const setKnown = (known: boolean, state: InputStatus["state"], why?: unknown): void => {
      if (known !== Boolean(input.known)) this.on.changed();
      input.known = known;
      this.setState(id, input, state, why);
    };
    return {
      emit,
      set: (value) =>
        value === input.value && (value !== "" || !input.watcher?.json) ? setKnown(true, "ok") : emit(value),
      fail: (why) => this.setState(id, input, "failing", why),
      listening: () => setKnown(true, "ok"),
      unavailable: (why, fallback = input.watcher?.default ?? "") => {
        const json = input.watcher?.json ? (parseJson(fallback) ?? null) : undefined;
        if (input.value !== fallback) this.queue(input, { key: id, value: fallback, json });
        setKnown(false, "unavailable", why);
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

  private queue(input: Input | undefined, event: InputEvent): void {
    if (input) input.value = event.value;
    // A long value counts as many events.
    if (this.events.push(event) >= MAX_QUEUED_EVENTS || event.value.length > 65_536) this.on.overflowing();
    this.on.changed();
  }

  /** A timeout is retried soon, because the next reading may be hours away, or wait for an event that never comes. */
  private retryAfterTimeout(input: Input, why: unknown): void {
    const { retry } = input;
    if (!(why instanceof TimeoutError)) {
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

  private setState(id: string, input: Input, state: InputStatus["state"], why?: unknown): void {
    this.retryAfterTimeout(input, why);
    const detail = why === undefined ? undefined : errorMessage(why);
    if (input.state === state && input.detail === detail) return;
    const isWorthLogging = input.state !== "waiting" || state !== "ok";
    // A scene may be waiting for the first reading.
    if (input.state === "waiting" && input.watcher) this.on.changed();
    Object.assign(input, { state, detail, last_error: state === "failing" ? detail : input.last_error });
    if (isWorthLogging) this.on.health(id, input, Object(why).logMessage ?? detail);
    this.onReading?.();
  }
}
