// What the page's preview shows: the draft with simulated inputs, or the running daemon.

import type { App } from "../../../../codegen/load/apps.ts";
import { builtInApps } from "../../../../codegen/load/apps.ts";
import type { Plan } from "../../../../codegen/load/build-plan.ts";
import { APP_KINDS } from "../../../../codegen/schema/app.ts";
import { getOwn, mapValues, withoutUndefined } from "../../../../runtime/base/object-helpers.ts";
import { Failure, fail } from "../../../../runtime/base/problem.ts";
import type { Explanation } from "../../../../runtime/daemon/explain-option.ts";
import type { RenderRequest, RenderResponse } from "../../../../runtime/daemon/studio-renderer.ts";
import type { ParamToTry } from "../../../../runtime/daemon/try-params.ts";
import type { StringMap } from "../../../../runtime/theme/logic/context.ts";
import { explainOption } from "../../../actions/daemon/send-refresh-explain.ts";
import type { PreviewApp } from "../../protocol.ts";
import type { ServedPictures } from "../galleries/served-pictures.ts";
import type { PageStatePublisher } from "../page-state-publisher.ts";
import type { ProfileDraft } from "../profile-draft.ts";
import type { DesktopState, RunningDaemonState } from "../real-desktop-state.ts";
import { PreviewRenderer } from "./render-process.ts";
import { renderRequestFor, toDesktopPreview } from "./render-request.ts";
import { SimulatedInputs, simulatedInputControls } from "./simulated-inputs.ts";

export class PreviewState {
  readonly simulation = new SimulatedInputs();
  private readonly renderer: PreviewRenderer;
  private isMirroring = false;
  private generation = 0;
  private profile?: string;
  private plan?: Plan;

  constructor(
    scratch: string,
    private readonly desktop: DesktopState,
    private readonly pictures: ServedPictures,
    private readonly publisher: PageStatePublisher,
  ) {
    this.renderer = new PreviewRenderer(scratch);
  }

  mirror(on: boolean): void {
    if (on && !this.desktop.live)
      fail(
        "daemon-not-running",
        "The daemon is not running, so the preview cannot mirror the desktop.",
        "Press Apply to start it.",
      );
    this.isMirroring = on;
    this.desktop.follow(on);
  }

  reset(): void {
    this.simulation.reset();
    this.invalidate();
  }

  /** Makes the theme load again, because a file that it reads at run time may have changed. */
  invalidate(): void {
    this.generation++;
  }

  /** Ends the render process if it runs different logic, so that logic that hangs does not delay this draft. */
  cancelOtherLogic({ plan }: ProfileDraft): void {
    if (plan) this.renderer.end(plan);
  }

  async draw(draft: ProfileDraft): Promise<RenderResponse> {
    const { plan, profile } = draft;
    const { desktop, simulation } = this;
    // Messages and held scenes mean nothing to another theme.
    if (profile !== this.profile) Object.assign(simulation, { messages: [], holds: {} });
    if (plan && plan !== this.plan) this.publisher.publish("inputs", simulatedInputControls(plan));
    [this.profile, this.plan] = [profile, plan ?? this.plan];
    this.publishSimulation();
    if (this.isMirroring && desktop.live) await this.publishLiveFrame(desktop.live, draft);
    if (!plan) return { problems: [] };
    const answer = await this.ask(draft);
    const { rendering } = answer;
    if (!rendering || (this.isMirroring && desktop.live)) return answer;
    const { data, scenes, look, appPalettes } = rendering;
    this.publisher.publish("frame", {
      ...toDesktopPreview(rendering, desktop, this.pictures),
      live: false,
      parts: withoutUndefined(mapValues(this.apps(), (app) => getOwn(appPalettes, app))),
      scheme: look.scheme ?? undefined,
      ...visibleValues(data, plan),
      scenes,
    });
    return answer;
  }

  publishSimulation(): void {
    const { simulation, plan, isMirroring, desktop } = this;
    const { minute, holds, messages } = simulation;
    this.publisher.publish("simulation", {
      readings: plan ? simulation.values(plan) : {},
      minute,
      holds,
      messages: messages.map((message) => message.join(" ")),
      isMirroring: isMirroring && desktop.live !== undefined,
    });
  }

  async explain(draft: ProfileDraft, option: string): Promise<Explanation> {
    const { desktop } = this;
    if (this.isMirroring && desktop.live) return explainOption(desktop.root, option);
    const { rendering, problems } = await this.ask(draft, { explain: option });
    if (!rendering?.explanation) throw new Failure(problems);
    const found = rendering.explanation;
    const userValue =
      getOwn(desktop.options.after, option) ??
      (found.set_by === "default" ? getOwn(desktop.options.before, option) : undefined);
    return userValue === undefined ? found : { option, value: userValue, set_by: "user", logic: [], read: {} };
  }

  /** Throws if the theme cannot use one of these values. If the theme's logic is broken, they are accepted. */
  async tryParams(draft: ProfileDraft, tryParams: ParamToTry[]): Promise<void> {
    const answer = tryParams.length > 0 ? await this.ask(draft, { tryParams }).catch(() => undefined) : undefined;
    if (answer?.problems.length) throw new Failure(answer.problems);
  }

  private ask(draft: ProfileDraft, more?: Pick<RenderRequest, "explain" | "tryParams">): Promise<RenderResponse> {
    const { hyprland, wallpaper, shells } = this.desktop;
    const context = { hyprland, wallpaper, shellColors: shells.colors, generation: this.generation };
    return this.renderer.ask(draft.validPlan, context, { ...renderRequestFor(draft, this.simulation), ...more });
  }

  /** Each part of the preview uses the palette of an installed app of its kind, or else of one with its own palette. */
  private apps(): StringMap {
    const isInstalled = ({ name }: App): boolean => this.desktop.apps[name]?.installed === true;
    const hasOwnPalette = ({ name }: App): boolean => this.plan?.outputs[name]?.look !== undefined;
    const choose = (kind: PreviewApp): string => {
      const apps = Object.values(builtInApps()).filter((app) => app.kind === kind);
      const candidates = apps.some(isInstalled) ? apps.filter(isInstalled) : apps;
      return (candidates.find(hasOwnPalette) ?? candidates[0])?.name ?? "";
    };
    return Object.fromEntries(APP_KINDS.map((kind) => [kind, choose(kind)]));
  }

  private async publishLiveFrame({ status, palette, options }: RunningDaemonState, draft: ProfileDraft): Promise<void> {
    const { desktop } = this;
    const parts = Object.entries(this.apps()).map(async ([part, app]) => [part, await desktop.paletteOf(app)]);
    this.publisher.publish("frame", {
      ...toDesktopPreview({ ...status, options, palette }, desktop, this.pictures),
      live: true,
      parts: Object.fromEntries(await Promise.all(parts)),
      scheme: status.look.scheme ?? undefined,
      ...visibleValues(status.data, status.profile === draft.profile ? draft.plan : undefined),
      scenes: status.scene_states,
    });
  }
}

/** Leaves out the static tags, whose values are whole components. */
function visibleValues(all: StringMap, plan: Plan | undefined): { data: StringMap; derived: string[] } {
  const data = Object.fromEntries(
    Object.entries(all).filter(([name]) => !Object.hasOwn(plan?.data.statics ?? {}, name)),
  );
  return { data, derived: (plan?.data.look.derived ?? []).filter((name) => Object.hasOwn(data, name)) };
}
