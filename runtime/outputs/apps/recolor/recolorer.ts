// Replaces our default rules with the user's own style sheet, recoloured, and watches that sheet for edits.

import { join } from "node:path";
import { followLinks, statIfThere } from "../../../base/files.ts";
import { resolveAppPath, systemConfigDirs } from "../../../base/paths.ts";
import { type Problem, WRITE_FAILED } from "../../../base/problem.ts";
import { createPathWatcher } from "../../../system/watch-path.ts";
import type { StringMap } from "../../../theme/logic/context.ts";
import { gtkModeBeforeSetup } from "../desktop/gtk-mode-before-setup.ts";
import { type AnalysisResult, analyzeInSubprocess, cachedAnalysis, isAnalysisCurrent } from "./analysis-cache.ts";
import { type AnalysisRequest, OVERLAY_MARKER, type SheetAnalysis } from "./analysis-types.ts";
import { renderOverlay } from "./render-css-overlay.ts";

export interface RecolorSpec extends Pick<AnalysisRequest, "app" | "beneath" | "pins" | "onPalette"> {
  /** The app uses the first of these that exists. `MODE` in a name stands for dark or light. */
  sheets: string[];
  /** A hash of the analysis code, so that a new version does not use old results. */
  edition?: string;
}

/** In a template, this line separates the colour names from the rules for users who have no colours of their own. */
export const DEFAULT_RULES_MARKER = "/* For an app that has no colours of your own. */\n";

interface SheetState {
  result?: AnalysisResult;
  /** The last successful analysis. */
  analysis?: SheetAnalysis;
  checked?: boolean;
  rendered?: { analysis: SheetAnalysis; palette: StringMap; text: string };
}

export class SheetRecolorer {
  problem?: Problem;
  /** Set while a sheet is being analysed. */
  working?: Promise<void>;
  private readonly sheets = new Map<string, SheetState>();
  private live?: { root: string; watch(paths: readonly string[]): void; onChange(): void };

  constructor(private readonly spec: RecolorSpec) {}

  /** Starts watching. Without this call, sheets are analysed in this process and nothing is cached. */
  follow(root: string, onChange: () => void): void {
    const watch = createPathWatcher(() => {
      this.invalidate();
      onChange();
    });
    this.live = { root, watch, onChange };
  }

  /** Forgets the results that could not be saved, so that they are analysed again. Returns true if there were any. */
  retryFailedWrites(): boolean {
    const lost = [...this.sheets.values()].filter(({ result }) => result?.problem?.code === WRITE_FAILED);
    for (const state of lost) Object.assign(state, { result: undefined, checked: false });
    return lost.length > 0;
  }

  invalidate(): void {
    for (const state of this.sheets.values()) state.checked = false;
  }

  /** Returns the app's file, or undefined while the first analysis runs. `mode` is the desktop's mode. */
  render(template: string, palette: StringMap, mode: string): string | undefined {
    const [names = "", rules] = template.split(DEFAULT_RULES_MARKER);
    if (rules === undefined) return template;
    const candidates = this.spec.sheets.map((sheet) => resolveAppPath(sheet.replace("MODE", mode)));
    // The app's built-in sheet is recoloured even if the user has none, because our rules cannot suit every version.
    const main = candidates.find(statIfThere) ?? (this.builtInSheet() && candidates.at(-1));
    const state = main === undefined ? undefined : this.refresh(main);
    const { analysis, result } = state ?? {};
    const hint = analysis ? "Its last valid version is used." : "It will be recoloured once you fix it.";
    this.problem = result?.problem && { ...result.problem, severity: "warning", hint };
    this.live?.watch([...new Set([...candidates, ...(result?.files.keys() ?? [])])]);
    if (state && !result) return undefined;
    // Our rules would clash with a sheet that cannot be read, so only the names are written.
    if (!state || !analysis) return this.problem ? names : template;
    if (state.rendered?.palette !== palette || state.rendered.analysis !== analysis)
      state.rendered = { analysis, palette, text: renderOverlay(analysis, palette) };
    return `${names}${OVERLAY_MARKER}${state.rendered.text}`;
  }

  private builtInSheet(): string | undefined {
    const { app, beneath } = this.spec;
    if (!beneath) return undefined;
    const program = Bun.which(app, { PATH: process.env.PATH });
    const folders = [...systemConfigDirs(), ...(program ? [join(followLinks(program), "../../etc/xdg")] : [])];
    return folders.map((folder) => join(folder, beneath)).find(statIfThere);
  }

  private refresh(main: string): SheetState {
    const state = this.sheets.getOrInsert(main, {});
    if (state.checked || this.working) return state;
    const { sheets: _, ...rest } = this.spec;
    const request = { ...rest, main, beneath: this.builtInSheet(), formerTheme: gtkModeBeforeSetup() };
    const store = (result: AnalysisResult): void => {
      state.result = result;
      if (result.analysis || !result.problem) state.analysis = result.analysis;
    };
    const { live } = this;
    if (!live) {
      // Loaded on demand, to keep the CSS parsers out of the daemon.
      const analyzer: typeof import("./analysis/main.ts") = require("./analysis/main.ts");
      store(analyzer.analyzeWithDigests(request));
      return state;
    }
    const found = state.result ?? cachedAnalysis(live.root, request);
    state.checked = isAnalysisCurrent(found, request);
    if (found && state.checked) store(found);
    else
      this.working = analyzeInSubprocess(live.root, request).then((result) => {
        store(result);
        this.working = undefined;
        live.onChange();
      });
    return state;
  }
}
