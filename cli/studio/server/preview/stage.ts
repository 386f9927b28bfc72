// The process that a theme's code runs in. One that ends or stops answering is replaced at the next cue.

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer, type Server, type Socket } from "node:net";
import { join } from "node:path";
import { readAsset } from "../../../../codegen/assets.ts";
import { failToLoad } from "../../../../codegen/check/preview.ts";
import { emitProject, writeLinkedProject } from "../../../../codegen/emit/project.ts";
import type { Plan } from "../../../../codegen/load/plan.ts";
import { builtInCatalog } from "../../../../codegen/load/schemes/built-in.ts";
import { OVER_VALUE } from "../../../../runtime/base/limits.ts";
import { clip, error, fail } from "../../../../runtime/base/problem.ts";
import { defined, mapValues } from "../../../../runtime/base/records.ts";
import type { Answer, Cue, Scenery } from "../../../../runtime/daemon/stage.ts";
import { BUILT_IN_DIALECT, type Description } from "../../../../runtime/languages/hyprland/options.ts";
import { shellQuote } from "../../../../runtime/languages/shell/quote.ts";
import { type Command, startCommand } from "../../../../runtime/system/commands.ts";
import { LineSplitter } from "../../../../runtime/system/lines.ts";
import { limitOwnTime } from "../../../../runtime/system/time-limit.ts";
import { SHOWING } from "../../../../runtime/theme/look.ts";

/** Of its own time: a busy machine gives it longer. */
const ANSWER_MS = 5000;
const PICTURE_MS = 70_000;
const KEPT_OUTPUT = 4000;

/** What stands around a plan. With another, the theme starts afresh. */
export interface Surroundings {
  hyprland?: Description;
  /** The wallpaper that is showing. */
  wallpaper?: string;
  /** Any change of it starts the theme afresh. */
  take?: number;
}

function logicOf({ logic, dynamic, derived, model, look }: Plan): string {
  return JSON.stringify([[...logic.texts], dynamic, derived, model, look.logic]);
}

class Player {
  /** It has ended, or been killed. */
  gone = false;
  readonly folder: string;
  private readonly command: Command;
  private readonly server: Server;
  private readonly socket = Promise.withResolvers<Socket>();
  private output = "";
  private loaded = false;
  private onAnswer?: (answer: Answer) => void;

  constructor(
    private readonly plan: Plan,
    readonly logic: string,
    scratch: string,
  ) {
    this.folder = mkdtempSync(join(scratch, "s"));
    const [source, path] = [join(this.folder, "source"), join(this.folder, "sock")];
    const entry = { "stage.ts": readAsset("templates/project/stage.ts") };
    writeLinkedProject(
      emitProject({ ...plan, watchers: {}, spares: {}, outputs: {} }, BUILT_IN_DIALECT, entry),
      source,
    );
    writeFileSync(join(this.folder, "schemes.txt"), builtInCatalog());
    const lines = new LineSplitter(
      (line) => this.onAnswer?.(JSON.parse(line)),
      () =>
        this.onAnswer?.({ problems: [error("TODO", `What the theme gives ${OVER_VALUE}, and cannot be previewed.`)] }),
    );
    this.server = createServer((socket) => {
      this.loaded = true;
      this.socket.resolve(socket.on("data", (bytes: Buffer) => lines.push(bytes)).on("error", () => {}));
    }).listen(path);
    const words = [process.execPath, "--no-install", "stage.ts", path].map(shellQuote).join(" ");
    const keep = (bytes: Uint8Array): void => {
      this.output = (this.output + Buffer.from(bytes)).slice(-KEPT_OUTPUT);
    };
    this.command = startCommand(`exec ${words} 2>&1`, keep, { cwd: source, env: { BUN_BE_BUN: "1", NO_COLOR: "1" } });
    void this.command.ended.then(() => {
      this.gone = true;
      this.server.close();
      rmSync(this.folder, { recursive: true, force: true });
    });
  }

  end(why = "was not needed"): void {
    this.gone = true;
    this.command.kill(why);
  }

  async ask(cue: Cue): Promise<Answer> {
    const { promise, resolve } = Promise.withResolvers<Answer>();
    let timer = this.limit(ANSWER_MS);
    this.onAnswer = (answer) => {
      timer.stop();
      if (answer.reading) timer = this.limit(PICTURE_MS);
      else resolve(answer);
    };
    void this.socket.promise.then((socket) => socket.write(`${JSON.stringify(cue)}\n`));
    const answer = await Promise.race([promise, this.command.ended]).finally(() => timer.stop());
    if (typeof answer === "object") return answer;
    if (!this.loaded) failToLoad(this.plan, { output: this.output, failure: answer });
    const [file, other] = this.plan.logic.texts.keys();
    return fail(
      "TODO",
      `The theme's logic ${clip(answer ?? "has ended its process")}.`,
      "It must return at once, and wait for nothing. The preview keeps its last picture.",
      { file: other ? undefined : file },
    );
  }

  private limit(milliseconds: number): { stop(): void } {
    const expire = (): void => this.end(`did not answer within ${milliseconds / 1000} s`);
    return { stop: limitOwnTime(this.command.pid, milliseconds, expire) };
  }
}

export class Stage {
  private player?: Player;
  private scenery?: { plan: Plan; around: Surroundings; text: string; file: string };
  private queue: Promise<unknown> = Promise.resolve();
  private count = 0;

  constructor(private readonly scratch: string) {}

  /** Throws if the logic cannot be loaded, or hangs. */
  ask(plan: Plan, around: Surroundings, cue: Omit<Cue, "scenery">): Promise<Answer> {
    const answered = this.queue.then(() => {
      const player = this.playerFor(plan);
      return player.ask({ ...cue, scenery: this.sceneryFor(plan, around, player) });
    });
    this.queue = answered.catch(() => {});
    return answered;
  }

  /** With a plan, only if that has other logic: a cue that hangs need not be waited for then. */
  end(plan?: Plan): void {
    if (!plan || logicOf(plan) !== this.player?.logic) this.player?.end();
  }

  private playerFor(plan: Plan): Player {
    const logic = this.scenery?.plan === plan ? this.player?.logic : logicOf(plan);
    if (this.player && !this.player.gone && this.player.logic === logic) return this.player;
    this.end();
    this.scenery = undefined;
    this.player = new Player(plan, logicOf(plan), this.scratch);
    return this.player;
  }

  private sceneryFor(plan: Plan, around: Surroundings, { folder }: Player): string {
    const last = this.scenery;
    if (last?.plan === plan && Bun.deepEquals(last.around, around)) return last.file;
    const scenery: Scenery = {
      root: plan.root.path,
      scratch: folder,
      catalog: join(folder, "schemes.txt"),
      hyprland: around.hyprland,
      data: plan.data,
      inputs: mapValues({ ...plan.spares, ...plan.watchers }, ({ default: value, json }, id) => ({
        default: id === SHOWING ? (around.wallpaper ?? "") : value,
        json,
      })),
      looks: defined(mapValues(plan.outputs, ({ look }) => look)),
    };
    const text = JSON.stringify(scenery);
    const same = last?.text === text && last.around.take === around.take;
    const file = same ? last.file : join(folder, `scenery-${this.count++}.json`);
    if (!same) writeFileSync(file, text);
    if (!same && last) rmSync(last.file, { force: true });
    this.scenery = { plan, around, text, file };
    return file;
  }
}
