// A program ready to render: the part that the daemon and a preview share.

import { mapValues } from "../base/records.ts";
import { BUILT_IN_DIALECT, type Dialect } from "../hyprland/options.ts";
import type { Document, Renderer } from "../render/document.ts";
import { componentSource } from "../render/hyprlang-pieces.ts";
import { HyprlangRenderer } from "../render/hyprlang-renderer.ts";
import { LuaRenderer } from "../render/lua-renderer.ts";
import type { LastGood } from "../render/slots.ts";
import { LiveParams } from "../settings/live-params.ts";
import { type Evaluation, Evaluator } from "../theme/evaluator.ts";
import type { Locations } from "../theme/locations.ts";
import type { Program } from "../theme/program.ts";
import { parseJson } from "./inputs.ts";

export class Stage {
  readonly params: LiveParams;
  readonly evaluator: Evaluator;
  dialect = BUILT_IN_DIALECT;
  private readonly lastGood: LastGood = new Map();
  private renderer?: Renderer;

  constructor(
    readonly program: Program,
    readonly locations: Locations,
    private readonly thorough = false,
  ) {
    const { watchers, providers, statics, components } = program;
    const values = {
      ...mapValues(statics, (id) => (components[id] ? componentSource({ locations }, components[id]) : "")),
      ...mapValues({ ...watchers, ...providers }, (input) => input.default),
    };
    const json = Object.entries(watchers).flatMap(([id, watcher]) =>
      watcher.json ? [[id, parseJson(watcher.default)]] : [],
    );
    this.params = new LiveParams(program, locations.root);
    this.evaluator = new Evaluator(program, values, Object.fromEntries(json), this.params.values);
  }

  /** Drops what is remembered of earlier renderings: a sourced file has changed, or there is another Hyprland. */
  renew(dialect: Dialect = this.dialect): void {
    this.dialect = dialect;
    this.renderer = undefined;
  }

  render(evaluation: Evaluation): Document {
    const { program, locations, dialect, thorough } = this;
    const Kind = program.template.format === "lua" ? LuaRenderer : HyprlangRenderer;
    this.renderer ??= new Kind(
      { program, locations, dialect, thorough, environment: { ...process.env } },
      this.lastGood,
    );
    return this.renderer.render(evaluation);
  }
}
