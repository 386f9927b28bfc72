// A theme with its settings read and its logic started. The daemon and a preview share it.

import { mapValues, parseJson } from "../base/object-helpers.ts";
import type { Problem } from "../base/problem.ts";
import { ANY_VERSION_DIALECT, type Dialect } from "../languages/hyprland/dialect.ts";
import type { LastValidOutputs } from "../outputs/render/base-renderer.ts";
import { sourceLineForComponent } from "../outputs/render/fill-hyprlang.ts";
import { HyprlangRenderer } from "../outputs/render/hyprlang-renderer.ts";
import { LuaRenderer } from "../outputs/render/lua-renderer.ts";
import { AreaRenderer } from "../outputs/render/monitor-workspace-rules.ts";
import type { RenderedConfig, Renderer } from "../outputs/render/rendered-config.ts";
import { inputText } from "../outputs/render/tag-values.ts";
import { isStored, type Layer } from "../settings/layers.ts";
import { LiveSettings } from "../settings/live-settings.ts";
import { DESIGN_WALLPAPER, heldScenes } from "../settings/runtime-toml.ts";
import type { FileLocator } from "../theme/file-locator.ts";
import { type Evaluation, Evaluator } from "../theme/logic-evaluator.ts";
import { PaletteAndWallpaper, type PaletteWallpaperOptions } from "../theme/palette-and-wallpaper.ts";
import { SceneTracker } from "../theme/scenes/scene-tracker.ts";
import { MONITOR_AND_WORKSPACE_TAG, WINDOWS_TAG } from "../theme/scenes/types.ts";
import { StyleAndDesign } from "../theme/style/style-and-design.ts";
import type { Tag } from "../theme/template-types.ts";
import type { Program } from "./compiled-theme.ts";

interface Options extends PaletteWallpaperOptions {
  /** Also report the problems that a running daemon ignores. */
  thorough?: boolean;
  /** Ignore the palette and wallpaper settings in runtime.toml. */
  unstored?: boolean;
}

export class LoadedTheme {
  readonly settings: LiveSettings;
  readonly look: PaletteAndWallpaper;
  readonly style: StyleAndDesign;
  readonly evaluator: Evaluator;
  readonly scenes?: SceneTracker;
  dialect = ANY_VERSION_DIALECT;
  private readonly lastGood: LastValidOutputs = new Map();
  private readonly valueTags: Tag[];
  private renderer?: Renderer;
  private areaRenderer?: AreaRenderer;
  private edition = 0;
  /** What the last rendering read: what any line may name, and each dynamic tag's output. */
  private last?: { shared: unknown[]; fragments: Evaluation["fragments"]; document: RenderedConfig };

  constructor(
    readonly program: Program,
    readonly locations: FileLocator,
    private readonly options: Options = {},
  ) {
    const { watchers, providers, statics, components } = program;
    const values = {
      ...mapValues(statics, (id) => (components[id] ? sourceLineForComponent({ locations }, components[id]) : "")),
      ...mapValues({ ...watchers, ...providers }, (input) => input.default),
    };
    const json = Object.entries(watchers).flatMap(([id, watcher]) =>
      watcher.json ? [[id, parseJson(watcher.default)]] : [],
    );
    const templates = [program, ...Object.values(components)].flatMap(({ template }) => template ?? []);
    this.valueTags = [...templates, ...[program, ...program.scenes, ...program.areas].flatMap(({ options }) => options)]
      .flatMap(({ parts }) => parts)
      .filter((part): part is Tag => typeof part !== "string" && part.kind === "value");
    this.settings = new LiveSettings(program, locations.root);
    this.look = new PaletteAndWallpaper(program, locations, options);
    this.style = new StyleAndDesign(program.style, locations.root, () => {
      const lazy: typeof import("../outputs/apps/wallpaper/picture-on-screen.ts") = require("../outputs/apps/wallpaper/picture-on-screen.ts");
      return lazy.pictureOnScreen(locations.root);
    });
    this.configureLook(this.settings.built);
    this.configureLook(this.settings.layers);
    if (program.scenes.length > 0) this.scenes = new SceneTracker(program.scenes, this.look.values);
    if (this.scenes) this.scenes.held = heldScenes(this.settings.stored);
    const parsed = Object.fromEntries(json);
    this.evaluator = new Evaluator(program, this.look, this.style, values, parsed, this.settings.params, this.scenes);
  }

  get problems(): Problem[] {
    return [this.look, this.style, this.settings, this.evaluator].flatMap(({ problems }) => problems);
  }

  /** Call this after an edit to a file of settings. */
  readSettings(): void {
    this.settings.read();
    this.applySettings();
  }

  /** Applies the current `settings` to the params, scenes, style, palette and wallpaper. */
  applySettings(): void {
    const { stored, params, layers } = this.settings;
    if (this.scenes) this.scenes.held = heldScenes(stored);
    this.evaluator.params = params;
    this.configureLook(layers);
  }

  private configureLook(layers: readonly Layer[]): void {
    const { watchers, onDemandInputs = {}, providers, look } = this.program;
    const available = (name: string): boolean =>
      [watchers, onDemandInputs, providers].some((table) => Object.hasOwn(table, name)) || look.derived.includes(name);
    this.style.configure(layers, this.settings.designedApps);
    this.look.configure(
      layers.filter((layer) => !(this.options.unstored && isStored(layer))),
      available,
      {
        fallback: this.style.designedApps.includes(DESIGN_WALLPAPER) ? this.style.design.wallpaper : undefined,
        shell: this.options.unstored ? undefined : this.settings.followedShell,
      },
    );
  }

  /** Drops the cached renderings. Call this when a sourced file has changed, or Hyprland has been replaced. */
  resetRenderers(dialect: Dialect = this.dialect): void {
    this.dialect = dialect;
    this.edition++;
    this.renderer = undefined;
    this.areaRenderer = undefined;
    this.last = undefined;
  }

  /** For a preview: evaluates, and again after logic has timed out or a picture has been read. */
  async evaluateFully(onReadingPicture?: () => void): Promise<Evaluation> {
    const { evaluator, look } = this;
    let evaluation = evaluator.evaluate();
    if (evaluator.worthRetrying) evaluation = evaluator.evaluate();
    while (look.pending) {
      onReadingPicture?.();
      await look.pending;
      evaluation = evaluator.evaluate();
    }
    return evaluation;
  }

  /** For a preview: applies values as if their inputs had reported them. */
  simulate(values: ReadonlyArray<[key: string, value: string]>): void {
    const { watchers } = this.program;
    this.evaluator.applyEvents(
      values.map(([key, value]) => ({ key, value, json: watchers[key]?.json ? parseJson(value) : undefined })),
    );
  }

  render(evaluation: Evaluation): RenderedConfig {
    const { context, fragments } = evaluation;
    const shared = [
      context.palette,
      context.params,
      context.style,
      context.design,
      ...this.valueTags.map((tag) => inputText(tag, context)),
    ];
    const { last } = this;
    const changed =
      last?.shared.every((value, at) => value === shared[at]) === true
        ? [...fragments.keys()].filter((tag) => !Bun.deepEquals(fragments.get(tag), last.fragments.get(tag), true))
        : undefined;
    // Most events, such as a new CPU load, change nothing of what a rendering reads.
    if (last && changed?.length === 0) return last.document;
    this.renderer ??= this.makeRenderer(this.lastGood);
    const rendered =
      this.program.areas.length > 0
        ? this.withAreas(this.renderer, evaluation, changed)
        : this.renderer.render(evaluation, changed);
    const document = { ...rendered, edition: this.edition };
    this.last = { shared, fragments: new Map(fragments), document };
    return document;
  }

  private withAreas(renderer: Renderer, evaluation: Evaluation, changed: string[] | undefined): RenderedConfig {
    const { program, look, evaluator } = this;
    this.areaRenderer ??= new AreaRenderer(program.template, this.dialect, this.makeRenderer(new Map()));
    const rules = this.areaRenderer.render(program.areas, ({ roles }) =>
      evaluator.evaluateWithPalette(evaluation, look.colorsWith(roles)),
    );
    const byTag = Map.groupBy(rules, (_, at) =>
      program.areas[at]?.windowClass ? WINDOWS_TAG : MONITOR_AND_WORKSPACE_TAG,
    );
    const fragments = new Map([...evaluation.fragments, ...byTag]);
    const document = renderer.render({ ...evaluation, fragments }, changed && [...changed, ...byTag.keys()]);
    return { ...document, problems: [...document.problems, ...this.areaRenderer.problems] };
  }

  private makeRenderer(lastGood: LastValidOutputs): Renderer {
    const { program, locations, dialect } = this;
    const { thorough = false } = this.options;
    const Kind = program.template.format === "lua" ? LuaRenderer : HyprlangRenderer;
    return new Kind({ theme: program, locations, dialect, thorough, environment: { ...process.env } }, lastGood);
  }
}
