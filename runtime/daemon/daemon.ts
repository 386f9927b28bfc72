// The daemon's event loop, which owns all state. Each cycle reads the providers, evaluates, renders and applies changes.

import { statIfThere, whyNotWritten } from "../base/files.ts";
import { getOwn } from "../base/object-helpers.ts";
import { catchProblems, error, errorMessage, fail, isError, type Problem, WRITE_FAILED } from "../base/problem.ts";
import { waitAtMost } from "../base/waiting.ts";
import type { InputHost } from "../inputs/input.ts";
import { FIRST_READINGS_TIMEOUT_MS, InputManager } from "../inputs/input-manager.ts";
import { dialectOf } from "../languages/hyprland/dialect.ts";
import { HyprlandSync } from "../outputs/hyprland/state-machine-io.ts";
import type { RenderedConfig } from "../outputs/render/rendered-config.ts";
import { readSetupList } from "../settings/runtime-toml.ts";
import { isLiveChange, type SettingChange } from "../settings/stored-changes.ts";
import { NO_ANSWER_WARNING, type RunningHyprland } from "../system/hyprland/find-and-query.ts";
import { HyprlandIpc } from "../system/hyprland/ipc.ts";
import { RetryWithBackoff } from "../system/retry.ts";
import { createPathWatcher } from "../system/watch-path.ts";
import { FileLocator } from "../theme/file-locator.ts";
import type { Evaluation } from "../theme/logic-evaluator.ts";
import type { Program } from "./compiled-theme.ts";
import {
  type ApplySettingsResult,
  codeHasWord,
  type Request,
  type RunningSettings,
  type SendResult,
  type Status,
} from "./control-protocol.ts";
import { explainOptionValue } from "./explain-option.ts";
import { ScreenFollower } from "./follow-screen.ts";
import { RECREATE_FILES_DELAY_MS } from "./hold-lock.ts";
import { unthemedShellProblems, watchShellStarts } from "./led-shells.ts";
import { LoadedTheme } from "./loaded-theme.ts";
import type { Log } from "./log.ts";
import { SceneAndModelRunner } from "./run-scenes-and-model.ts";
import { DaemonSettingsHost } from "./settings-host.ts";
import { LivePaletteAndWallpaper } from "./sync-palette-and-wallpaper.ts";
import { UpdateThrottle } from "./update-throttle.ts";

const FIRST_IMAGE_MS = 3000;
/** The longest that an answer on the control socket waits for the change to have reached Hyprland. */
const ANSWER_MS = 4000;
/** The same for the apps' files, which may have a style sheet to analyse or a command to wait for. */
const APPS_MS = 12_000;

export class Daemon {
  onData?: (data: Evaluation["context"]["data"]) => void;
  beforeCycle?: () => void;
  private readonly ipc = new HyprlandIpc();
  private readonly scheduler = new UpdateThrottle(() => this.cycle());
  private readonly retry = new RetryWithBackoff(() => this.writeAgain(), 1000);
  private readonly theme: LoadedTheme;
  private readonly session: HyprlandSync;
  private readonly inputs: InputManager;
  private readonly look: LivePaletteAndWallpaper;
  private readonly screen: ScreenFollower;
  private readonly scenesAndModel: SceneAndModelRunner;
  private readonly settingsHost: DaemonSettingsHost;
  private readonly watchSources = this.createWatcher(() => this.sourcesChanged());
  private readonly watchSettings = this.createWatcher(() => this.readSettings().then(() => this.scheduler.request()));
  private started?: Promise<unknown>;
  private hyprlandSearch?: Promise<void>;
  private live = false;
  private cycles = 0;
  private last?: {
    evaluation: Evaluation;
    problems: Problem[];
    isRendered: boolean;
    sources?: RenderedConfig["sources"];
  };
  private unpackError?: Problem;

  constructor(
    private readonly program: Program,
    root: string,
    private readonly log: Log,
  ) {
    const locations = new FileLocator(root, program.files);
    const wake = (): void => this.scheduler.request();
    this.theme = new LoadedTheme(program, locations, {
      onChange: wake,
      isSettingWallpaper: () => this.look.wallpaper.settling,
      isConnected: (monitor) => this.look.wallpaper.connectedMonitorName(monitor) !== undefined,
    });
    this.session = new HyprlandSync(root, this.ipc, () => this.report());
    const inputHost: InputHost = { root, hyprland: this.ipc, primaryMonitor: () => this.look.primaryMonitor };
    this.inputs = new InputManager(program, inputHost, {
      changed: wake,
      overflowing: () => this.theme.evaluator.applyEvents(this.inputs.takeEvents()),
      health: (id, { state, detail }, logDetail) =>
        log.write(`${id} is ${state}${detail ? `: ${log.verbose ? detail : logDetail}` : ""}`),
    });
    this.look = new LivePaletteAndWallpaper(this.theme, this.inputs, this.scheduler, this.ipc);
    this.screen = new ScreenFollower(this.theme, this.inputs, inputHost, wake);
    const host = { root, profile: program.profile, inputs: this.inputs, wake, onChange: () => this.report() };
    this.scenesAndModel = new SceneAndModelRunner(this.theme, this.session, this.ipc, host);
    this.settingsHost = new DaemonSettingsHost({
      theme: this.theme,
      context: () => this.last?.evaluation.context,
      applySettings: (setsWallpaper) => this.applySettings(setsWallpaper),
      log: (line) => log.write(line),
    });
    log.secrets = () => this.inputs.valuesToRedact();
    program.outputs?.attach(
      root,
      (line) => log.write(line),
      () => this.report(),
    );
    watchShellStarts(
      this.ipc,
      () => this.theme.settings.ledShells,
      (shell) => program.outputs?.requestUpdate(shell),
    );
    this.ipc.listen({
      connection: (hyprland) => {
        if (hyprland) log.write(`Hyprland ${hyprland.version} is running, and reads ${hyprland.language}`);
        else if (!this.ipc.silent) log.write("Hyprland is not running");
        if (hyprland) this.theme.resetRenderers(dialectOf(hyprland));
        if (hyprland) this.scenesAndModel.restore();
        if (hyprland && this.live)
          this.startPrograms(root, hyprland).catch((thrown) => log.write(`error: ${errorMessage(thrown)}`));
        wake();
      },
    });
  }

  /** Without `live` it starts no input, and applies the theme once at its defaults. */
  start(live: boolean): Promise<unknown> {
    this.live = live;
    this.unpack();
    if (live) this.scenesAndModel.resumeModel();
    if (live) this.inputs.start();
    if (live) this.look.startOnDemandInputs();
    this.hyprlandSearch = this.ipc.start();
    this.started = (async () => {
      const search = waitAtMost(FIRST_READINGS_TIMEOUT_MS, this.hyprlandSearch);
      await Promise.all([search, live && this.inputs.firstReadings()]);
      if (live) this.scenesAndModel.start();
      await waitAtMost(FIRST_IMAGE_MS, this.look.firstPicture());
      await this.scheduler.open();
      this.watchSettings(this.theme.settings.paths);
      if (live) this.settingsHost.watchTrials();
    })();
    return this.started;
  }

  /** Waits for changes in progress to reach Hyprland and the files. */
  async finish(milliseconds: number): Promise<void> {
    const apps = !this.live && this.program.outputs?.settled();
    const commands = this.scenesAndModel.stop();
    const changes = [this.session.settled(), this.look.wallpaper.finished(), apps, commands];
    await waitAtMost(milliseconds, Promise.all(changes));
    this.program.outputs?.savePendingReloads();
  }

  /** Writes the files in `live/` again, in case some were deleted. */
  restore(): void {
    this.unpack();
    this.theme.resetRenderers();
    this.theme.style.forgetFonts();
    this.program.outputs?.invalidate();
    this.scenesAndModel.restore();
    this.session.refresh();
    this.scheduler.request();
  }

  get problems(): Problem[] {
    const { theme, program, session, last, unpackError } = this;
    const all = [
      unpackError,
      this.ipc.silent ? NO_ANSWER_WARNING : undefined,
      this.look.wallpaper.problem,
      ...theme.problems,
      ...unthemedShellProblems(theme.settings.ledShells, program.outputs?.specs),
      ...this.scenesAndModel.problems,
      ...(last?.problems ?? []),
    ];
    return [...all.filter((found) => found !== undefined), ...session.problems, ...(program.outputs?.problems ?? [])];
  }

  async answer(request: Request): Promise<unknown> {
    await this.started;
    const { outputs } = this.program;
    const before = this.last?.evaluation.context;
    switch (request.command) {
      case "status":
        outputs?.checkForOtherWriters();
        return { ...this.status(), scene_states: this.scenesAndModel.scenes?.states ?? [] } satisfies Status;
      case "watch":
        return this.status();
      case "palette":
        return this.last && (outputs?.paletteOf(request.app ?? "", this.last.evaluation) ?? before?.palette);
      case "apps":
        this.theme.readSettings();
        this.theme.style.forgetFonts();
        outputs?.invalidate();
        await this.runCycle(APPS_MS, outputs);
        return this.status();
      case "ready":
        // On a busy machine the start does not wait for Hyprland's answer, and a build should.
        if (this.ipc.silent) await this.hyprlandSearch?.then(() => this.scheduler.next());
        await waitAtMost(ANSWER_MS, this.session.settled());
        await waitAtMost(APPS_MS, Promise.all([outputs?.sheetsAnalyzed(), outputs?.written()]));
        return this.status();
      case "explain": {
        const evaluation = this.last?.evaluation ?? fail("not-rendered-yet", "The theme has not been rendered yet.");
        const { current, user } = this.session;
        const document = current.passing ? this.theme.render(evaluation) : current;
        return explainOptionValue(String(request.option), this.theme, evaluation, document, user);
      }
      case "send":
        this.inputs.send(String(request.key), String(request.value));
        break;
      case "refresh":
        await waitAtMost(ANSWER_MS, this.inputs.refresh(request.id));
        if (request.id === undefined) this.restore();
        break;
      case "apply":
        this.settingsHost.watchTrials();
        return this.applySettings(request.wallpaper === true, request.changes);
      case "settings": {
        const scenes = (this.theme.scenes?.on ?? []).map(({ name, settings }) => ({ name, settings }));
        return { params: this.program.params, scenes } satisfies RunningSettings;
      }
      case "check":
        return this.settingsHost.checkLive(request.before, request.after);
      case "change":
        return this.settingsHost.change(request);
      case "undo":
      case "redo":
        return this.settingsHost.undo(request.command);
      default:
        fail("unknown-request", "This daemon does not know that request.");
    }
    await this.runCycle(ANSWER_MS, this.session);
    if (request.command !== "send") return this.status();
    return {
      ...this.status(),
      ...this.checkMessage(String(request.key), String(request.value), before?.model),
    } satisfies SendResult;
  }

  /** Runs a cycle, and waits at most `milliseconds` for its changes to reach `target`. */
  private runCycle(milliseconds: number, target?: { settled(): Promise<unknown> }): Promise<unknown> {
    const settled = this.scheduler.next().then(() => target?.settled());
    return waitAtMost(milliseconds, settled);
  }

  private checkMessage(key: string, value: string, modelBefore: unknown): Omit<SendResult, keyof Status> {
    const { words, choices } = this.program;
    const wasIgnored = (): boolean =>
      !Object.hasOwn(this.inputs.status(), key) &&
      // A model that already holds the value does not change when it gets it again.
      !Object.values(Object(modelBefore)).includes(value) &&
      /^[a-z][\w-]{0,99}$/i.test(value) &&
      !codeHasWord(words, value) &&
      !codeHasWord(words, "withCommands") &&
      Bun.deepEquals(modelBefore, this.last?.evaluation.context.model);
    const known = getOwn(choices, key);
    return { isKeyInLogic: codeHasWord(words, key), isUnexpectedValue: known ? !known.includes(value) : wasIgnored() };
  }

  private status(): Status {
    const { program, session } = this;
    const hyprland = this.ipc.current;
    const included = session.user?.included;
    const shadowed = [...(session.user?.after ?? [])].filter(([option]) => session.current.meaning.options.has(option));
    return {
      running: true,
      pid: process.pid,
      profile: program.profile,
      theme: program.theme,
      fingerprint: program.fingerprint,
      data: this.last?.evaluation.context.data ?? {},
      params: this.last?.evaluation.context.params ?? this.theme.settings.params,
      ...this.theme.style.values,
      look: this.theme.look.status,
      scenes: this.last?.evaluation.context.scenes ?? [],
      inputs: this.inputs.status(),
      hyprland: hyprland
        ? { version: hyprland.version, language: hyprland.language, included, instance: hyprland.signature }
        : null,
      shadowed: shadowed.map(([option, by]) => ({ option, by })),
      problems: this.problems.slice(0, 200),
      counts: { cycles: this.cycles, ...session.counts },
    };
  }

  /** Starts the bar and the notification daemon that `setup` has listed, once their files are written. */
  private async startPrograms(root: string, hyprland: RunningHyprland): Promise<void> {
    await this.started;
    const programs = readSetupList(root, "start");
    if (programs.length === 0) return;
    await waitAtMost(APPS_MS, this.program.outputs?.written());
    const { startProgramsOnce } = await import("../system/autostart/start-programs.ts");
    const { started, failures } = await startProgramsOnce(hyprland, programs);
    for (const line of [...started.map((name) => `started ${name}`), ...failures]) this.log.write(line);
  }

  private cycle(): void | Promise<void> {
    if (!this.live || Object.keys(this.program.providers).length === 0) return this.apply();
    return this.inputs.fetchProviders().then((values) => {
      for (const [id, value] of values) this.theme.evaluator.set(id, value);
      this.apply();
    });
  }

  private apply(): void {
    const { evaluator } = this.theme;
    this.beforeCycle?.();
    this.cycles++;
    evaluator.applyEvents(this.inputs.takeEvents());
    const evaluation = evaluator.evaluate();
    const problems: Problem[] = [];
    const document = catchProblems(problems, () => this.theme.render(evaluation));
    // First, so that Hyprland has its request before anything is written.
    if (document) this.scenesAndModel.submit(document, evaluation);

    const hasNewStyle = evaluation.styles !== this.last?.evaluation.styles;
    if (document && document.sources !== this.last?.sources) this.watchSources(document.sources);
    this.last = {
      evaluation,
      problems: document?.problems ?? problems,
      isRendered: !!document,
      sources: document?.sources,
    };
    this.look.afterCycle(evaluation.context.data);
    this.program.outputs?.update(evaluation);
    if (this.live && hasNewStyle) this.screen.followWhatDesignsRead();
    this.scenesAndModel.afterCycle(evaluation);
    this.onData?.(evaluation.context.data);
    if (this.log.verbose) this.log.write(`cycle: ${JSON.stringify(evaluation.context.data)}`);
    this.report();
    if (evaluator.worthRetrying) setTimeout(() => this.scheduler.request(), 500);
    evaluator.worthRetrying = false;
  }

  private report(): void {
    const { problems } = this;
    this.log.problems(problems);
    if (this.live && problems.some((problem) => problem.code === WRITE_FAILED)) this.retry.retryLater();
  }

  /** The session files have a retry of their own. */
  private writeAgain(): void {
    if (this.unpackError) this.sourcesChanged();
    this.program.outputs?.retry();
    this.scenesAndModel.writeAgain();
    this.report();
  }

  private unpack(): void {
    try {
      this.theme.locations.unpack();
      this.theme.locations.prune();
      this.theme.look.files.schemeCache.restore();
      this.unpackError = undefined;
    } catch (thrown) {
      const message = `The built-in components cannot be written: ${whyNotWritten(thrown)}.`;
      this.unpackError = error(WRITE_FAILED, message, undefined, { file: "live" });
    }
  }

  private sourcesChanged(): void {
    // If all of live/ was deleted, `restore` is called later.
    if (!statIfThere(this.theme.locations.inRoot("live"))) return;
    this.unpack();
    this.theme.resetRenderers();
    this.scheduler.request();
  }

  /** This has no time limit, because its answer means that the change is visible. The calling command has one. */
  private async applySettings(
    forceWallpaper: boolean,
    changes: readonly SettingChange[] = [],
  ): Promise<ApplySettingsResult> {
    const { session, program, look } = this;
    await this.readSettings();
    await look.shown(forceWallpaper);
    await Promise.all([waitAtMost(ANSWER_MS, session.settled()), program.outputs?.written()]);
    const failures = [
      ...(this.last?.isRendered === false ? this.last.problems : []),
      ...session.problems,
      ...(program.outputs?.problems ?? []),
    ];
    const { obstacles } = look;
    const needsBuild =
      changes.some((change) => !isLiveChange(change, program)) ||
      [...obstacles.palette, ...obstacles.wallpaper].some(({ code }) => code === "needs-build");
    return { ...this.status(), needsBuild, obstacles, failures: failures.filter(isError) };
  }

  private readSettings(): Promise<void> {
    const read = this.look.readSettings();
    this.watchSettings(this.theme.settings.paths);
    return read;
  }

  /** Returns a function that sets which files are watched. It does nothing with `--once`. */
  private createWatcher(onChange: () => void): (paths: readonly string[]) => void {
    let watched: readonly string[] = [];
    let [existing, resumeAt] = [0, 0];
    const count = (): number => watched.filter((path) => statIfThere(path)).length;
    const setPaths = createPathWatcher(() => {
      // A write during `rm -r` could make it fail, so after a deletion every change waits.
      if (count() < existing) resumeAt = performance.now() + RECREATE_FILES_DELAY_MS;
      existing = count();
      if (performance.now() < resumeAt) setTimeout(onChange, resumeAt - performance.now());
      else onChange();
    });
    return (paths) => {
      if (!this.live || Bun.deepEquals(paths, watched)) return;
      watched = paths;
      existing = count();
      setPaths(paths);
    };
  }
}
