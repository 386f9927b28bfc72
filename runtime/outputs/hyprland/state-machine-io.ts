// Does the I/O for state-machine/, which makes every decision: the session files, Hyprland's socket and the timers.

import { statIfThere, whyNotWritten } from "../../base/files.ts";
import { errorMessage, type Problem } from "../../base/problem.ts";
import { dialectOf } from "../../languages/hyprland/dialect.ts";
import type { HyprlandIpc } from "../../system/hyprland/ipc.ts";
import { RetryWithBackoff } from "../../system/retry.ts";
import type { RenderedConfig } from "../render/rendered-config.ts";
import { luaConfigProbe, parseLuaProbe, readHyprlangConfig, type UserConfigInfo } from "./inspect-user-config.ts";
import { OutOfSyncMarker } from "./out-of-sync-marker.ts";
import { STRUCTURE_PSEUDO_OPTION } from "./plan-patch-or-reload.ts";
import { configFromFiles, parseSessionFile } from "./read-previous-session-files.ts";
import { SessionFileWriter } from "./session-file-writer.ts";
import type { HyprlandAnswer, HyprlandQuery, StepEvent, StepRequest } from "./state-machine/requests-and-events.ts";
import { initialState, outOfSyncSince, problemsOf, type SessionState } from "./state-machine/state.ts";
import { step } from "./state-machine/step.ts";

const RELOAD_TIMEOUT_MS = 20_000;
/** The files are written once Hyprland has answered a patch, or after this long without an answer. */
const OVERDUE_MS = 250;

export class HyprlandSync {
  private state: SessionState;
  private readonly files: SessionFileWriter;
  private readonly marker: OutOfSyncMarker;
  private readonly retry = new RetryWithBackoff(() => this.dispatch({ kind: "retry" }), 1000);
  private waiting: Array<() => void> = [];

  constructor(
    private readonly root: string,
    private readonly ipc: HyprlandIpc,
    private readonly onSettled: () => void,
  ) {
    this.files = new SessionFileWriter(root);
    this.marker = new OutOfSyncMarker(root);
    const texts = { hyprlang: this.files.text("hyprlang"), lua: this.files.text("lua") };
    this.state = initialState(configFromFiles(texts, root), this.marker.at);
    ipc.listen({
      connection: (hyprland) => {
        if (hyprland) this.files.reloaded();
        this.dispatch({ kind: "connected", desktop: hyprland && { ...hyprland, dialect: dialectOf(hyprland) } });
      },
      event: (name) => {
        if (name !== "configreloaded") return;
        this.files.reloaded();
        this.dispatch({ kind: "reloaded" });
      },
    });
  }

  get user(): UserConfigInfo | undefined {
    return this.state.hyprland?.user;
  }

  /** The document that is in the files. */
  get current(): RenderedConfig {
    return this.state.written;
  }

  get problems(): Problem[] {
    return problemsOf(this.state);
  }

  get counts(): SessionState["counts"] {
    return this.state.counts;
  }

  submit(document: RenderedConfig): void {
    // Most cycles change nothing.
    if (document.meaning === this.state.wanted?.meaning && !this.state.failures.files) return;
    this.dispatch({ kind: "rendered", document });
  }

  refresh(): void {
    this.dispatch({ kind: "refresh" });
  }

  /** Resolves when there is nothing left to do for now. */
  async settled(): Promise<void> {
    if (this.state.question) await new Promise<void>((resolve) => this.waiting.push(resolve));
  }

  private dispatch(event: StepEvent): void {
    const events = [event];
    for (const next of events) {
      const { state, requests } = step(this.state, next, Date.now());
      this.state = state;
      for (const request of requests) {
        const result = this.perform(request);
        if (result) events.push(result);
      }
    }
    // One marker serves a whole fade.
    if (!(this.state.written.passing && this.marker.at > 0)) this.marker.save(outOfSyncSince(this.state));
    if (this.state.question) return;
    for (const resolve of this.waiting.splice(0)) resolve();
    this.onSettled();
  }

  private perform(request: StepRequest): StepEvent | undefined {
    if (request.kind === "write") return this.write(request);
    if (request.kind === "read")
      return { kind: "read", meaning: parseSessionFile(this.files.text(request.language), request, this.root) };
    if (request.kind === "retry-later") this.retry.retryLater();
    else void this.ask(request);
    return undefined;
  }

  private write({ document, watched }: StepRequest & { kind: "write" }): StepEvent {
    try {
      const recreated = watched !== undefined && this.files.missing(watched);
      return { kind: "wrote", document, recreated, changed: this.files.write(document, watched) };
    } catch (thrown) {
      return { kind: "unwritable", why: whyNotWritten(thrown) };
    }
  }

  private async ask(question: HyprlandQuery): Promise<void> {
    const unanswered = (thrown: unknown): HyprlandAnswer => ({ kind: "unanswered", why: errorMessage(thrown) });
    const timer = setInterval(() => this.dispatch({ kind: "overdue" }), OVERDUE_MS);
    const answer = await this.answerTo(question).catch(unanswered);
    clearInterval(timer);
    this.dispatch({ kind: "answered", question, answer });
  }

  private async answerTo(question: HyprlandQuery): Promise<HyprlandAnswer> {
    switch (question.kind) {
      case "patch": {
        // A timeout on a patch of rules causes a reload, which would slow a busy Hyprland down even more.
        const timeout = question.names.includes(STRUCTURE_PSEUDO_OPTION) ? RELOAD_TIMEOUT_MS : undefined;
        return { kind: "replied", reply: await this.ipc.request(question.text, timeout) };
      }
      case "reload": {
        const reply = await this.ipc.request("reload", RELOAD_TIMEOUT_MS);
        this.files.reloaded();
        return { kind: "replied", reply };
      }
      case "inspect":
        return this.inspect(question);
      case "wait":
        return { kind: "waited", editedAt: await this.waitForReload(question.document.sources) };
    }
  }

  private async inspect({ language, dialect }: HyprlandQuery & { kind: "inspect" }): Promise<HyprlandAnswer> {
    // Hyprland is busy drawing after a reload. A short timeout would cause another reload, and so on forever.
    const request = (text: string): Promise<string> => this.ipc.request(text, RELOAD_TIMEOUT_MS);
    // This comes first, because an `eval` clears the list of errors.
    const errors = (await request("configerrors")).split("\n").filter((line) => line.trim() !== "");
    const user =
      language === "lua"
        ? parseLuaProbe(await request(`eval ${luaConfigProbe(dialect)}`), dialect, errors)
        : readHyprlangConfig(this.root, dialect, this.ipc.current);
    return { kind: "inspected", errors, user, missing: this.files.missing(language) };
  }

  /** Gives Hyprland time to notice an edit to one of `sources`. Returns the time of that edit. */
  private async waitForReload(sources: readonly string[]): Promise<number> {
    const editedAt = Math.max(...sources.map((path) => statIfThere(path)?.ctimeMs ?? 0)) || Date.now();
    const heard = (): boolean => (this.state.hyprland?.reloadedAt ?? 0) >= editedAt;
    for (let waited = 0; !heard() && waited < 500; waited += 50) await Bun.sleep(50);
    // Hyprland answers only after a running reload has finished, and sends that reload's event first.
    await this.ipc.request("j/version");
    await Bun.sleep(50);
    return editedAt;
  }
}
