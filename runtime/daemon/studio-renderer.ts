// The process that renders a theme for the studio's preview, once for each request. It starts no inputs, runs no
// commands, and writes only to the folder that it is given. No daemon imports this file.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { mapValues } from "../base/object-helpers.ts";
import { catchProblems, error, errorMessage, type Problem } from "../base/problem.ts";
import type { Watcher } from "../inputs/input.ts";
import { dialectOf, type ReportedDialect } from "../languages/hyprland/dialect.ts";
import type { Stored } from "../settings/stored-changes.ts";
import { LineSplitter } from "../system/line-splitter.ts";
import { connectSocket } from "../system/sockets.ts";
import { FileLocator } from "../theme/file-locator.ts";
import type { StringMap } from "../theme/logic/context.ts";
import type { Evaluation } from "../theme/logic-evaluator.ts";
import type { Palette } from "../theme/palette/make-palette.ts";
import type { AppPaletteOverride } from "../theme/palette/palette-updater.ts";
import type { PaletteWallpaperStatus } from "../theme/palette-wallpaper-status.ts";
import { PictureColorsCache } from "../theme/pictures/colors-cache.ts";
import type { ForcedScenes } from "../theme/scenes/decide-active-scenes.ts";
import { type SceneStatus, sceneStatuses } from "../theme/scenes/scene-status.ts";
import type { StyleValues } from "../theme/style/types.ts";
import type { ThemeData } from "../theme/theme-json-types.ts";
import type { Program } from "./compiled-theme.ts";
import { type Explanation, explainOptionValue } from "./explain-option.ts";
import { LoadedTheme } from "./loaded-theme.ts";
import { type ParamToTry, tryParams } from "./try-params.ts";

/** Everything about a theme except its logic, so that an edit to the rest does not need a new process. */
export interface ThemeWithoutLogic {
  root: string;
  scratch: string;
  /** The path of the file that has the built-in schemes. */
  catalog: string;
  hyprland?: ReportedDialect;
  data: ThemeData;
  inputs: Record<string, Pick<Watcher, "default" | "json">>;
  /** The apps that have their own mode or scheme. */
  looks: Record<string, AppPaletteOverride>;
}

/** One line of JSON. Each request carries the full state, so that a new process can take over. */
export interface RenderRequest {
  /** The path of the RenderSetup file. When it changes, the theme is loaded again. */
  setup: string;
  /** It is used instead of what runtime.toml stores. */
  stored: Stored;
  /** Each reading that differs from the previous request's is an event. */
  readings: StringMap;
  /** Each message that the previous request did not have is an event. */
  messages: Array<[key: string, value: string]>;
  holds: ForcedScenes;
  explain?: string;
  /** If this is set, nothing is rendered, and the response has only the errors that these values would cause. */
  tryParams?: ParamToTry[];
}

export interface RenderedTheme extends StyleValues {
  /** Each value is a Lua expression. */
  options: StringMap;
  palette: StringMap;
  origins: Palette["origins"];
  appPalettes: Record<string, StringMap>;
  look: PaletteWallpaperStatus;
  data: StringMap;
  scenes: SceneStatus[];
  explanation?: Explanation;
}

/** If `isReadingPicture` is set, another response follows once the picture has been read. */
export interface RenderResponse {
  isReadingPicture?: true;
  rendering?: RenderedTheme;
  problems: Problem[];
}

class ThemeRenderer {
  private readonly theme: LoadedTheme;
  private last?: RenderRequest;

  constructor(
    logic: Program,
    private readonly setup: ThemeWithoutLogic,
    images: PictureColorsCache,
  ) {
    const { root, scratch, catalog, hyprland, data, inputs } = setup;
    const watchers = mapValues(inputs, (input): Watcher => ({ ...input, start: () => undefined }));
    const locations = new FileLocator(root, data.files, join(scratch, "components"));
    locations.unpack();
    this.theme = new LoadedTheme({ ...logic, ...data, watchers }, locations, { catalog, images });
    this.theme.resetRenderers(dialectOf(hyprland));
  }

  async answer(request: RenderRequest, onReading: () => void): Promise<RenderResponse> {
    const { evaluator, look } = this.theme;
    this.applyRequest(request);
    if (request.tryParams) return { problems: tryParams(this.theme, request.tryParams) };
    const evaluation = await this.theme.evaluateFully(onReading);
    evaluator.worthRetrying = false;
    evaluator.pendingCommands.length = 0;
    const problems = [...evaluator.problems, ...look.paletteFailures];
    return { rendering: catchProblems(problems, () => this.render(evaluation, request, problems)), problems };
  }

  private applyRequest(request: RenderRequest): void {
    const { theme, last } = this;
    if (!Bun.deepEquals(request.stored, last?.stored)) {
      theme.settings.replaceStored(request.stored);
      theme.applySettings();
    }
    if (theme.scenes) theme.scenes.held = request.holds;
    const readings = Object.entries(request.readings).filter(([key, value]) => last?.readings[key] !== value);
    theme.simulate([...readings, ...request.messages.slice(last?.messages.length)]);
    this.last = request;
  }

  private render(evaluation: Evaluation, request: RenderRequest, problems: Problem[]): RenderedTheme {
    const { theme } = this;
    const { look, scenes } = theme;
    const document = theme.render(evaluation);
    problems.push(...document.problems);
    const { palette, data } = evaluation.context;
    return {
      ...theme.style.values,
      options: Object.fromEntries([...document.meaning.options].map(([name, { lua }]) => [name, lua])),
      palette,
      origins: look.palette.origins,
      appPalettes: mapValues(
        this.setup.looks,
        (own) => catchProblems([], () => look.paletteFor(own).colors) ?? palette,
      ),
      look: look.status,
      data,
      scenes: scenes ? sceneStatuses(scenes, 0) : [],
      explanation: request.explain ? explainOptionValue(request.explain, theme, evaluation, document) : undefined,
    };
  }
}

/** Uses a socket instead of stdout, because the theme's logic may print. */
export async function serveRenderRequests(logic: Program, socket: string): Promise<void> {
  let images: PictureColorsCache | undefined;
  let current: { file: string; renderer: ThemeRenderer } | undefined;
  const respond = (answer: RenderResponse): void => connection.send(`${JSON.stringify(answer)}\n`);
  async function answer(request: RenderRequest): Promise<RenderResponse> {
    if (current?.file !== request.setup) {
      const setup: ThemeWithoutLogic = JSON.parse(readFileSync(request.setup, "utf8"));
      images ??= new PictureColorsCache(setup.root);
      current = { file: request.setup, renderer: new ThemeRenderer(logic, setup, images) };
    }
    return current.renderer.answer(request, () => respond({ isReadingPicture: true, problems: [] }));
  }
  const lines = new LineSplitter((line) =>
    answer(JSON.parse(line)).then(respond, (thrown) =>
      respond({ problems: [error("preview-failed", errorMessage(thrown))] }),
    ),
  );
  // The theme's logic may leave a timer or a promise behind that throws later.
  for (const event of ["uncaughtException", "unhandledRejection"]) process.on(event, () => {});
  const connection = await connectSocket(socket, { data: (bytes) => lines.push(bytes), closed: () => process.exit(0) });
}
