// A preview that stays: it renders a theme again for each cue of the studio's. It starts no input, runs no command, and
// writes only in the folder that it is given. No daemon imports it.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { collect, error, type Problem, reason } from "../base/problem.ts";
import { mapValues, parseJson, type Table } from "../base/records.ts";
import type { Watcher } from "../inputs/input.ts";
import { type Description, dialectOf } from "../languages/hyprland/options.ts";
import { LineSplitter } from "../system/lines.ts";
import { connect } from "../system/sockets.ts";
import type { Evaluation } from "../theme/evaluator.ts";
import { Locations } from "../theme/locations.ts";
import type { Strings } from "../theme/logic/context.ts";
import type { LookStatus } from "../theme/look.ts";
import type { OwnLook } from "../theme/palette/engine.ts";
import type { Palette } from "../theme/palette/make.ts";
import { Images } from "../theme/palette/pictures/images.ts";
import type { Holds } from "../theme/scenes/engine.ts";
import { type SceneState, statesOf } from "../theme/scenes/states.ts";
import { STORED_FILE } from "../theme/settings/layers.ts";
import type { ThemeData } from "../theme/theme-data.ts";
import { type Explanation, explain } from "./explain.ts";
import { LoadedTheme } from "./loaded-theme.ts";
import type { Program } from "./program.ts";

/** All of a theme but its logic, so that an edit to the rest needs no new process. */
export interface Scenery {
  root: string;
  scratch: string;
  /** The file of the built-in schemes. */
  catalog: string;
  hyprland?: Description;
  data: ThemeData;
  inputs: Record<string, Pick<Watcher, "default" | "json">>;
  /** The apps that keep a mode or a scheme of their own. */
  looks: Record<string, OwnLook>;
}

/** One JSON line. It says everything, so that a new process can take over. */
export interface Cue {
  /** The file of the scenery. With another, the theme starts afresh. */
  scenery: string;
  /** In place of runtime.toml's. */
  stored: Table;
  /** Each that differs from the last cue's is an event. */
  readings: Strings;
  /** Each that the last cue did not have is an event. */
  messages: Array<[key: string, value: string]>;
  holds: Holds;
  explain?: string;
}

export interface Rendering {
  /** Each as a Lua expression. */
  options: Strings;
  palette: Strings;
  origins: Palette["origins"];
  appPalettes: Record<string, Strings>;
  look: LookStatus;
  data: Strings;
  scenes: SceneState[];
  explanation?: Explanation;
}

/** With `reading`, another follows once a picture has been read. */
export interface Answer {
  reading?: true;
  rendering?: Rendering;
  problems: Problem[];
}

class Performance {
  private readonly theme: LoadedTheme;
  private last?: Cue;

  constructor(
    logic: Program,
    private readonly scenery: Scenery,
    images: Images,
  ) {
    const { root, scratch, catalog, hyprland, data, inputs } = scenery;
    const watchers = mapValues(inputs, (input): Watcher => ({ ...input, start: () => undefined }));
    const locations = new Locations(root, data.files, join(scratch, "components"));
    locations.unpack();
    this.theme = new LoadedTheme({ ...logic, ...data, watchers }, locations, { catalog, images });
    this.theme.renew(dialectOf(hyprland));
  }

  async answer(cue: Cue, onReading: () => void): Promise<Answer> {
    const { evaluator, look } = this.theme;
    this.take(cue);
    let evaluation = evaluator.evaluate();
    if (evaluator.worthRetrying) evaluation = evaluator.evaluate();
    while (look.pending) {
      onReading();
      await look.pending;
      evaluation = evaluator.evaluate();
    }
    evaluator.worthRetrying = false;
    evaluator.orders.length = 0;
    const problems = [...evaluator.problems, ...look.unmade];
    return { rendering: collect(problems, () => this.render(evaluation, cue, problems)), problems };
  }

  private take(cue: Cue): void {
    const { theme, last, scenery } = this;
    if (!Bun.deepEquals(cue.stored, last?.stored)) {
      theme.layers.stored = { file: STORED_FILE, table: cue.stored, place: () => ({}) };
      theme.settle();
    }
    if (theme.scenes) theme.scenes.held = cue.holds;
    const readings = Object.entries(cue.readings).filter(([key, value]) => last?.readings[key] !== value);
    const events = [...readings, ...cue.messages.slice(last?.messages.length)];
    theme.evaluator.take(
      events.map(([key, value]) => ({ key, value, json: scenery.inputs[key]?.json ? parseJson(value) : undefined })),
    );
    this.last = cue;
  }

  private render(evaluation: Evaluation, cue: Cue, problems: Problem[]): Rendering {
    const { theme } = this;
    const { look, scenes } = theme;
    const document = theme.render(evaluation);
    problems.push(...document.problems);
    const { palette, data } = evaluation.context;
    return {
      options: Object.fromEntries([...document.meaning.options].map(([name, { lua }]) => [name, lua])),
      palette,
      origins: look.palette.origins,
      appPalettes: mapValues(this.scenery.looks, (own) => collect([], () => look.paletteFor(own).colors) ?? palette),
      look: look.status,
      data,
      scenes: scenes ? statesOf(scenes, 0) : [],
      explanation: cue.explain ? explain(cue.explain, theme, evaluation, document) : undefined,
    };
  }
}

/** Over a socket, for logic may print. */
export async function serveStage(logic: Program, socket: string): Promise<void> {
  let images: Images | undefined;
  let current: { file: string; performance: Performance } | undefined;
  const say = (answer: Answer): void => connection.send(`${JSON.stringify(answer)}\n`);
  async function answer(cue: Cue): Promise<Answer> {
    if (current?.file !== cue.scenery) {
      const scenery: Scenery = JSON.parse(readFileSync(cue.scenery, "utf8"));
      images ??= new Images(scenery.root);
      current = { file: cue.scenery, performance: new Performance(logic, scenery, images) };
    }
    return current.performance.answer(cue, () => say({ reading: true, problems: [] }));
  }
  const lines = new LineSplitter((line) =>
    answer(JSON.parse(line)).then(say, (thrown) => say({ problems: [error("TODO", reason(thrown))] })),
  );
  // Logic may leave a timer or a promise behind that throws.
  for (const event of ["uncaughtException", "unhandledRejection"]) process.on(event, () => {});
  const connection = await connect(socket, { data: (bytes) => lines.push(bytes), closed: () => process.exit(0) });
}
