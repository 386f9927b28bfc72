// The one event loop that owns all state. A cycle: fetch the providers, evaluate, render, apply what changed.

import { Session } from "../apply/session.ts";
import { statIfThere, whyNotWritten } from "../base/files.ts";
import { collect, error, fail, type Problem } from "../base/problem.ts";
import { Link } from "../hyprland/link.ts";
import { dialectOf } from "../hyprland/options.ts";
import type { Document } from "../render/document.ts";
import { watchPaths } from "../system/watch-path.ts";
import type { Evaluation } from "../theme/evaluator.ts";
import { Locations } from "../theme/locations.ts";
import type { Program } from "../theme/program.ts";
import type { Request, Status } from "./address.ts";
import { explain } from "./explain.ts";
import { Inputs } from "./inputs.ts";
import type { Log } from "./log.ts";
import { Scheduler } from "./scheduler.ts";
import { Stage } from "./stage.ts";

/** How long the start waits for first readings, so that a restart does not flash the defaults. */
const FIRST_READINGS_MS = 1500;
const FIRST_LINES_MS = 300;
const FIRST_IMAGE_MS = 3000;
/** The longest that an answer on the control socket waits for the change to have reached Hyprland. */
const ANSWER_MS = 4000;

export function within(milliseconds: number, work: Promise<unknown> | undefined): Promise<unknown> {
  let timer: Timer;
  const limit = new Promise((resolve) => {
    timer = setTimeout(resolve, milliseconds);
  });
  return Promise.race([work, limit]).finally(() => clearTimeout(timer));
}

export class Daemon {
  onData?: (data: Evaluation["context"]["data"]) => void;
  private readonly link = new Link();
  private readonly scheduler = new Scheduler(() => this.cycle());
  private readonly stage: Stage;
  private readonly session: Session;
  private readonly inputs: Inputs;
  private readonly watches = new Map<string, { paths: string; stop(): void }>();
  private started?: Promise<unknown>;
  private live = false;
  private cycles = 0;
  private last?: { evaluation: Evaluation; problems: Problem[]; sources?: Document["sources"] };
  private unpacking?: Problem;

  constructor(
    private readonly program: Program,
    root: string,
    private readonly log: Log,
  ) {
    const locations = new Locations(root, program.files);
    const wake = (): void => this.scheduler.request();
    program.palette?.attach(locations, wake);
    this.stage = new Stage(program, locations);
    this.session = new Session(root, this.link, () => this.report());
    this.inputs = new Inputs(
      program,
      { root, hyprland: this.link },
      {
        changed: wake,
        overflowing: () => this.stage.evaluator.take(this.inputs.take()),
        // A command's own complaint may quote anything, so it is for `status` alone.
        health: (id, { state, detail }) =>
          log.write(
            `${id} is ${state}${detail ? `: ${log.verbose ? detail : detail.replace(/(exited with \d+):.*/, "$1")}` : ""}`,
          ),
      },
    );
    log.secrets = () => this.inputs.secrets();
    program.outputs?.attach(
      root,
      this.link,
      (line) => log.write(line),
      () => this.report(),
    );
    this.link.listen({
      connection: (hyprland) => {
        log.write(
          hyprland
            ? `Hyprland ${hyprland.version} is running, and reads ${hyprland.language}`
            : "Hyprland is not running",
        );
        if (hyprland) this.stage.renew(dialectOf(hyprland));
        wake();
      },
    });
  }

  /** Without `live` it starts no input, and applies the theme once at its defaults. */
  start(live: boolean): Promise<unknown> {
    this.live = live;
    this.unpack();
    if (live) this.inputs.start();
    this.started = (async () => {
      await Promise.all([
        within(FIRST_READINGS_MS, this.link.start()),
        live && this.inputs.firstReadings(FIRST_READINGS_MS, FIRST_LINES_MS),
      ]);
      if (this.program.palette?.material) {
        this.stage.evaluator.take(this.inputs.take());
        this.stage.evaluator.evaluate();
        await within(FIRST_IMAGE_MS, this.program.palette.pending);
      }
      await this.scheduler.open();
      this.followParams();
    })();
    return this.started;
  }

  /** Lets what is under way reach Hyprland and the files. */
  async finish(milliseconds: number): Promise<void> {
    await within(milliseconds, Promise.all([this.session.settled(), !this.live && this.program.outputs?.settled()]));
    this.program.outputs?.handOver();
  }

  /** Writes again whatever of `live/` is gone. */
  restore(): void {
    this.unpack();
    this.stage.renew();
    this.program.outputs?.forget();
    this.session.refresh();
    this.scheduler.request();
  }

  get problems(): Problem[] {
    const { stage, program, session, last, unpacking } = this;
    const all = [
      unpacking,
      program.palette?.problem,
      ...stage.params.problems,
      ...stage.evaluator.problems,
      ...(last?.problems ?? []),
    ];
    return [...all.filter((found) => found !== undefined), ...session.problems, ...(program.outputs?.problems ?? [])];
  }

  async answer(request: Request): Promise<unknown> {
    await this.started;
    switch (request.command) {
      case "status":
      case "watch":
        return this.status();
      case "ready":
        await within(ANSWER_MS, this.session.settled());
        return this.status();
      case "explain": {
        const evaluation = this.last?.evaluation ?? fail("The theme has not been rendered yet.");
        return explain(String(request.option), this.stage, evaluation, this.session.current, this.session.user);
      }
      case "send":
        this.inputs.send(String(request.key), String(request.value));
        break;
      case "refresh":
        await within(ANSWER_MS, this.inputs.refresh(request.id));
        if (request.id === undefined) this.restore();
        break;
      case "params":
        this.readParams();
        break;
      default:
        fail("This daemon does not know that request.", "It may be older than the command: build again.");
    }
    await within(
      ANSWER_MS,
      this.scheduler.next().then(() => this.session.settled()),
    );
    return this.status();
  }

  private status(): Status {
    const { program, session, link } = this;
    const shadowed = [...(session.user?.after ?? [])].filter(([option]) => session.current.meaning.options.has(option));
    return {
      running: true,
      pid: process.pid,
      profile: program.profile,
      theme: program.theme,
      fingerprint: program.fingerprint,
      data: this.last?.evaluation.context.data ?? {},
      params: this.stage.params.values,
      inputs: this.inputs.status(),
      hyprland: link.current
        ? { version: link.current.version, language: link.current.language, included: session.user?.included }
        : null,
      shadowed: shadowed.map(([option, by]) => ({ option, by })),
      problems: this.problems.slice(0, 200),
      counts: { cycles: this.cycles, ...session.counts },
    };
  }

  private cycle(): void | Promise<void> {
    if (!this.live || Object.keys(this.program.providers).length === 0) return this.apply();
    return this.inputs.fetchProviders().then((values) => {
      for (const [id, value] of values) this.stage.evaluator.set(id, value);
      this.apply();
    });
  }

  private apply(): void {
    const { evaluator } = this.stage;
    this.cycles++;
    evaluator.take(this.inputs.take());
    const evaluation = evaluator.evaluate();
    const problems: Problem[] = [];
    const document = collect(problems, () => this.stage.render(evaluation));
    // First, so that Hyprland has its request before anything is written.
    if (document) this.session.submit(document);

    if (document && document.sources !== this.last?.sources)
      this.watch("sources", document.sources, () => this.sourcesChanged());
    this.last = { evaluation, problems: document?.problems ?? problems, sources: document?.sources };
    this.program.outputs?.update(evaluation);
    this.onData?.(evaluation.context.data);
    if (this.log.verbose) this.log.write(`cycle: ${JSON.stringify(evaluation.context.data)}`);
    this.report();
    if (evaluator.worthRetrying) setTimeout(() => this.scheduler.request(), 500);
    evaluator.worthRetrying = false;
  }

  private report(): void {
    this.log.problems(this.problems);
  }

  private unpack(): void {
    try {
      this.stage.locations.unpack();
      this.stage.locations.prune();
      this.unpacking = undefined;
    } catch (thrown) {
      this.unpacking = error(`The built-in components cannot be written: ${whyNotWritten(thrown)}.`, undefined, {
        file: "live",
      });
    }
  }

  private sourcesChanged(): void {
    // With all of live/ gone, `restore` follows.
    if (!statIfThere(this.stage.locations.inRoot("live"))) return;
    this.unpack();
    this.stage.renew();
    this.scheduler.request();
  }

  private readParams(): void {
    const { params, evaluator } = this.stage;
    if (params.read()) evaluator.params = params.values;
    this.followParams();
    this.scheduler.request();
  }

  private followParams(): void {
    this.watch("params", this.stage.params.paths, () => this.readParams());
  }

  private watch(name: string, paths: readonly string[], onChange: () => void): void {
    const old = this.watches.get(name);
    const joined = paths.join("\0");
    if (!this.live || old?.paths === joined) return;
    old?.stop();
    this.watches.set(name, { paths: joined, stop: watchPaths(paths, onChange) });
  }
}
