// Replaces our default rules with the user's own style sheet, recoloured, and watches that sheet for edits.

import { join } from "node:path";
import { followLinks, statIfThere } from "../../../base/files.ts";
import { resolveAppPath, systemConfigDirs } from "../../../base/paths.ts";
import { type Problem, WRITE_FAILED } from "../../../base/problem.ts";
import { findProgram } from "../../../system/find-program.ts";
import { createPathWatcher } from "../../../system/watch-path.ts";
import type { StringMap } from "../../../theme/logic/context.ts";
import type { Style } from "../../../theme/style/types.ts";
import { gtkModeBeforeSetup } from "../desktop/gtk-mode-before-setup.ts";
import { type AnalysisResult, analyzeInSubprocess, cachedAnalysis, isAnalysisCurrent } from "./analysis-cache.ts";
import { type AnalysisRequest, OVERLAY_MARKER, type SheetAnalysis } from "./analysis-types.ts";
import type { FollowedPictures } from "./follow-wallpaper.ts";
import { joinLines } from "./not-recolored.ts";
import { overrideCorners } from "./override-corners.ts";
import { renderOverlay } from "./render-overlay.ts";

export interface RecolorSpec
  extends Pick<AnalysisRequest, "app" | "beneath" | "pins" | "onPalette" | "fonts" | "panels"> {
  /** The app uses the first of these that exists. `MODE` in a name stands for dark or light. */
  sheets: string[];
  /** A hash of the analysis code, so that a new version does not use old results. */
  edition?: string;
}

export const DEFAULT_RULES_COMMENT = "For an app that has no colours of your own.";
/** In a template, this line separates the colour names from the rules for users who have no colours of their own. */
export const DEFAULT_RULES_MARKER = new RegExp(`^.*${RegExp.escape(DEFAULT_RULES_COMMENT)}.*(?:\\r?\\n|$)`, "m");

interface RenderedOverlay {
  analysis: SheetAnalysis;
  palette: StringMap;
  pictures: FollowedPictures;
  opacity?: number;
  text: string;
  problems: Problem[];
}

interface SheetState {
  result?: AnalysisResult;
  /** The last successful analysis. */
  analysis?: SheetAnalysis;
  checked?: boolean;
  pictures?: FollowedPictures;
  rendered?: RenderedOverlay;
  hasHadFonts?: boolean;
  hasHadRadius?: boolean;
}

export class SheetRecolorer {
  problems: Problem[] = [];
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
    for (const state of this.sheets.values()) Object.assign(state, { checked: false, pictures: undefined });
  }

  /** Returns the app's file, or undefined while the first analysis runs. `mode` is the desktop's mode. */
  render(template: string, palette: StringMap, mode: string, style: Style): string | undefined {
    const [marker] = DEFAULT_RULES_MARKER.exec(template) ?? [];
    if (marker === undefined) {
      this.problems = [];
      return template;
    }
    const names = template.slice(0, template.indexOf(marker));
    const candidates = this.spec.sheets.map((sheet) => resolveAppPath(sheet.replace("MODE", mode)));
    // The app's built-in sheet is recoloured even if the user has none, because our rules cannot suit every version.
    const main = candidates.find(statIfThere) ?? (this.builtInSheet() && candidates.at(-1));
    const state = main === undefined ? undefined : this.refresh(main);
    const { analysis, result } = state ?? {};
    const hint = analysis ? "Its last valid version is used." : "It will be recoloured once you fix it.";
    const failure = result?.problem && { ...result.problem, severity: "warning" as const, hint };
    const rendered = state && analysis && this.overlay(state, analysis, palette, style.opacity);
    this.problems = failure
      ? [failure]
      : analysis?.isInUse
        ? (rendered?.problems ?? []).map((each) => ({ ...each, file: each.file ?? main }))
        : [];
    this.live?.watch([
      ...new Set([...candidates, ...(result?.files.keys() ?? []), ...(state?.pictures?.dependsOn ?? [])]),
    ]);
    if (state && !result) return undefined;
    const styled = (this.spec.fonts ? this.fontRules(state ?? {}, style) : "") + this.cornerRules(state ?? {}, style);
    // Our rules would clash with a sheet that cannot be read, so only the names are written.
    if (!rendered) return (failure ? names : template) + styled;
    return `${names}${marker.trimEnd().replace(DEFAULT_RULES_COMMENT, OVERLAY_MARKER)}\n${rendered.text}${styled}`;
  }

  /** An app may keep the rules of a sheet that it has replaced, so a font that is no longer set must be overridden. */
  private fontRules(state: SheetState, style: Style): string {
    state.hasHadFonts ||= Boolean(style.font || style.font_mono || style.font_size);
    if (!state.hasHadFonts) return "";
    const lazy: typeof import("./override-fonts.ts") = require("./override-fonts.ts");
    return lazy.overrideFonts(state.result?.fontRules ?? [], style);
  }

  private cornerRules(state: SheetState, { radius }: Style): string {
    state.hasHadRadius ||= radius !== undefined;
    return state.hasHadRadius ? overrideCorners(state.result?.cornerRules ?? [], radius) : "";
  }

  private overlay(state: SheetState, analysis: SheetAnalysis, palette: StringMap, opacity?: number): RenderedOverlay {
    if (state.rendered?.analysis !== analysis || !state.pictures) {
      const before = state.rendered?.analysis === analysis ? state.rendered.pictures : undefined;
      state.pictures = this.followWallpaper(analysis);
      if (!Bun.deepEquals(before, state.pictures)) state.rendered = undefined;
    }
    if (state.rendered?.palette === palette && state.rendered.opacity === opacity) return state.rendered;
    const { pictures } = state;
    const problems = [...analysis.problems, ...pictures.problems];
    const text = renderOverlay(analysis, palette, problems, pictures.files, opacity);
    const named = problems.map((each) => ({ ...each, hint: each.hint?.replace(".APP", `.${this.spec.app}`) }));
    state.rendered = { analysis, palette, pictures, opacity, text, problems: joinLines(named) };
    return state.rendered;
  }

  private followWallpaper({ pictures }: SheetAnalysis): FollowedPictures {
    if (!this.live || !pictures?.length) return { files: new Map(), dependsOn: [], problems: [] };
    const lazy: typeof import("./follow-wallpaper.ts") = require("./follow-wallpaper.ts");
    return lazy.followWallpaper(this.live.root, pictures);
  }

  private builtInSheet(): string | undefined {
    const { app, beneath } = this.spec;
    if (!beneath) return undefined;
    const program = findProgram(app);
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
