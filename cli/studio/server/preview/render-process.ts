// Runs a theme's code in a separate process. A process that exits or hangs is replaced at the next request.

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer, type Server, type Socket } from "node:net";
import { join } from "node:path";
import { readAsset } from "../../../../codegen/bundled-files.ts";
import { throwLogicLoadError } from "../../../../codegen/check/run-preview.ts";
import { assembleProject, writeTemporaryProject } from "../../../../codegen/emit/daemon-project.ts";
import type { Plan } from "../../../../codegen/load/build-plan.ts";
import { copyWallpapersForDaemon } from "../../../../codegen/load/built-in-wallpapers.ts";
import { builtInCatalog } from "../../../../codegen/load/schemes/built-in-catalog.ts";
import { mapValues, withoutUndefined } from "../../../../runtime/base/object-helpers.ts";
import { error, fail, truncate } from "../../../../runtime/base/problem.ts";
import { VALUE_LIMIT_TEXT } from "../../../../runtime/base/size-limits.ts";
import type { RenderRequest, RenderResponse, ThemeWithoutLogic } from "../../../../runtime/daemon/studio-renderer.ts";
import { ANY_VERSION_DIALECT, type ReportedDialect } from "../../../../runtime/languages/hyprland/dialect.ts";
import { shellQuote } from "../../../../runtime/languages/shell/quote.ts";
import { LineSplitter } from "../../../../runtime/system/line-splitter.ts";
import { limitProcessTime } from "../../../../runtime/system/process-time-limit.ts";
import { type RunningCommand, startCommand } from "../../../../runtime/system/shell-commands.ts";
import type { StringMap } from "../../../../runtime/theme/logic/context.ts";
import { CURRENT_WALLPAPER_INPUT } from "../../../../runtime/theme/palette-and-wallpaper.ts";

/** Time in which the process waits for a busy machine does not count. */
const RESPONSE_TIMEOUT_MS = 5000;
const PICTURE_TIMEOUT_MS = 70_000;
const MAX_KEPT_OUTPUT = 4000;

/** What a rendering depends on besides the plan. When it changes, the theme is loaded again. */
interface RenderContext {
  hyprland?: ReportedDialect;
  /** The wallpaper that is showing. */
  wallpaper?: string;
  /** The colours of the shell that hypricer follows. The theme reads them from its files. */
  shellColors?: StringMap;
  /** Change this number to make the theme load again. */
  generation?: number;
}

function logicOf({ logic, dynamic, derived, model, look }: Plan): string {
  return JSON.stringify([[...logic.texts], dynamic, derived, model, look.logic]);
}

class RenderProcess {
  hasEnded = false;
  readonly folder: string;
  private readonly command: RunningCommand;
  private readonly server: Server;
  private readonly socket = Promise.withResolvers<Socket>();
  private output = "";
  private loaded = false;
  private onAnswer?: (answer: RenderResponse) => void;

  constructor(
    private readonly plan: Plan,
    readonly logic: string,
    scratch: string,
  ) {
    this.folder = mkdtempSync(join(scratch, "s"));
    const [source, path] = [join(this.folder, "source"), join(this.folder, "sock")];
    const entry = { "studio-renderer.ts": readAsset("templates/project/studio-renderer.ts") };
    const project = assembleProject(
      { ...plan, watchers: {}, onDemandInputs: {}, outputs: {} },
      ANY_VERSION_DIALECT,
      entry,
    );
    writeTemporaryProject(project, source);
    writeFileSync(join(this.folder, "schemes.txt"), builtInCatalog());
    const tooLarge = error("value-too-large", `The theme cannot be previewed, because its output ${VALUE_LIMIT_TEXT}.`);
    const lines = new LineSplitter(
      (line) => this.onAnswer?.(JSON.parse(line)),
      () => this.onAnswer?.({ problems: [tooLarge] }),
    );
    this.server = createServer((socket) => {
      this.loaded = true;
      this.socket.resolve(socket.on("data", (bytes: Buffer) => lines.push(bytes)).on("error", () => {}));
    }).listen(path);
    const words = [process.execPath, "--no-install", "studio-renderer.ts", path].map(shellQuote).join(" ");
    const keepOutput = (bytes: Uint8Array): void => {
      this.output = (this.output + Buffer.from(bytes)).slice(-MAX_KEPT_OUTPUT);
    };
    this.command = startCommand(`exec ${words} 2>&1`, keepOutput, {
      cwd: source,
      env: { BUN_BE_BUN: "1", NO_COLOR: "1" },
    });
    void this.command.ended.then(() => {
      this.hasEnded = true;
      this.server.close();
      rmSync(this.folder, { recursive: true, force: true });
    });
  }

  end(why = "was no longer needed"): void {
    this.hasEnded = true;
    this.command.kill(why);
  }

  async ask(request: RenderRequest): Promise<RenderResponse> {
    const { promise, resolve } = Promise.withResolvers<RenderResponse>();
    let cancelLimit = this.limit(RESPONSE_TIMEOUT_MS);
    this.onAnswer = (answer) => {
      cancelLimit();
      if (answer.isReadingPicture) cancelLimit = this.limit(PICTURE_TIMEOUT_MS);
      else resolve(answer);
    };
    void this.socket.promise.then((socket) => socket.write(`${JSON.stringify(request)}\n`));
    const answer = await Promise.race([promise, this.command.ended]).finally(() => cancelLimit());
    if (answer && "problems" in answer) return answer;
    if (!this.loaded) throwLogicLoadError(this.plan, { ...answer, output: this.output });
    const [file, other] = this.plan.logic.texts.keys();
    const hint = "Logic must return at once, without waiting for anything. The preview shows the last result.";
    const message = `The theme's logic ${truncate(answer?.failure ?? "ended its process")}.`;
    return fail("logic-failed", message, hint, { file: other ? undefined : file });
  }

  private limit(milliseconds: number): () => void {
    const expire = (): void => this.end(`did not answer within ${milliseconds / 1000} s`);
    return limitProcessTime(this.command.pid, milliseconds, expire);
  }
}

export class PreviewRenderer {
  private child?: RenderProcess;
  private setup?: { plan: Plan; context: RenderContext; text: string; file: string };
  private queue: Promise<unknown> = Promise.resolve();
  private count = 0;

  constructor(private readonly scratch: string) {}

  /** Throws if the logic cannot be loaded, or hangs. */
  ask(plan: Plan, context: RenderContext, request: Omit<RenderRequest, "setup">): Promise<RenderResponse> {
    const answered = this.queue.then(() => {
      const child = this.processFor(plan);
      return child.ask({ ...request, setup: this.setupFileFor(plan, context, child) });
    });
    this.queue = answered.catch(() => {});
    return answered;
  }

  /** Ends the process. If a plan is given, the process is ended only if it runs different logic. */
  end(plan?: Plan): void {
    if (!plan || logicOf(plan) !== this.child?.logic) this.child?.end();
  }

  private processFor(plan: Plan): RenderProcess {
    const logic = this.setup?.plan === plan ? this.child?.logic : logicOf(plan);
    if (this.child && !this.child.hasEnded && this.child.logic === logic) return this.child;
    this.end();
    this.setup = undefined;
    this.child = new RenderProcess(plan, logicOf(plan), this.scratch);
    return this.child;
  }

  private setupFileFor(plan: Plan, context: RenderContext, { folder }: RenderProcess): string {
    const last = this.setup;
    if (last?.plan === plan && Bun.deepEquals(last.context, context)) return last.file;
    if (plan.look.builtInPictures.length > 0) copyWallpapersForDaemon(plan.root.path);
    const setup: ThemeWithoutLogic = {
      root: plan.root.path,
      scratch: folder,
      catalog: join(folder, "schemes.txt"),
      hyprland: context.hyprland,
      data: plan.data,
      inputs: mapValues({ ...plan.onDemandInputs, ...plan.watchers }, ({ default: value, json }, id) => ({
        default: id === CURRENT_WALLPAPER_INPUT ? (context.wallpaper ?? "") : value,
        json,
      })),
      looks: withoutUndefined(mapValues(plan.outputs, ({ look }) => look)),
    };
    const text = JSON.stringify(setup);
    const same = last?.text === text && Bun.deepEquals(last.context, context);
    const file = same ? last.file : join(folder, `setup-${this.count++}.json`);
    if (!same) writeFileSync(file, text);
    if (!same && last) rmSync(last.file, { force: true });
    this.setup = { plan, context, text, file };
    return file;
  }
}
