// The page's desktop: a draft on the bench, or the running daemon.

import type { Plan } from "../../../../codegen/load/plan.ts";
import { Failure, fail } from "../../../../runtime/base/problem.ts";
import { defined, mapValues, own } from "../../../../runtime/base/records.ts";
import type { Explanation } from "../../../../runtime/daemon/explain.ts";
import type { Answer } from "../../../../runtime/daemon/stage.ts";
import type { Strings } from "../../../../runtime/theme/logic/context.ts";
import { explainOption } from "../../../actions/daemon/messages.ts";
import type { Part } from "../../protocol.ts";
import type { Board } from "../board.ts";
import type { Desk, Live } from "../desk.ts";
import type { Draft } from "../draft.ts";
import type { Pictures } from "../galleries/pictures.ts";
import { Bench, controlsOf } from "./bench.ts";
import { cueOf, sketchOf } from "./sketch.ts";
import { Stage } from "./stage.ts";

/** Each part is drawn as the first of these that is installed. */
const APPS: Record<Part, string[]> = {
  bar: ["waybar", "wayle", "quickshell"],
  terminal: ["kitty", "foot", "alacritty", "ghostty", "wezterm"],
  editor: ["neovim", "helix", "vscode"],
  launcher: ["fuzzel", "rofi", "wofi", "hyprtoolkit"],
  notification: ["mako", "dunst", "swaync"],
};

export class Preview {
  readonly bench = new Bench();
  private readonly stage: Stage;
  private mirrors = false;
  private take = 0;
  private profile?: string;
  private plan?: Plan;

  constructor(
    scratch: string,
    private readonly desk: Desk,
    private readonly pictures: Pictures,
    private readonly board: Board,
  ) {
    this.stage = new Stage(scratch);
  }

  mirror(on: boolean): void {
    if (on && !this.desk.live)
      fail("TODO", "No daemon is running, so there is nothing to mirror.", "Apply starts one.");
    this.mirrors = on;
    this.desk.follow(on);
  }

  reset(): void {
    this.bench.reset();
    this.doubt();
  }

  /** A file that the theme reads as it runs may have changed. */
  doubt(): void {
    this.take++;
  }

  /** Stops waiting for logic that is not this draft's. */
  turnTo({ plan }: Draft): void {
    if (plan) this.stage.end(plan);
  }

  async draw(draft: Draft): Promise<Answer> {
    const { plan, profile } = draft;
    const { desk, bench } = this;
    // Another theme's model would not know them.
    if (profile !== this.profile) Object.assign(bench, { messages: [], holds: {} });
    if (plan && plan !== this.plan) this.board.post("inputs", controlsOf(plan));
    [this.profile, this.plan] = [profile, plan ?? this.plan];
    this.postBench();
    if (this.mirrors && desk.live) await this.reflect(desk.live, draft);
    if (!plan) return { problems: [] };
    const answer = await this.ask(draft);
    const { rendering } = answer;
    if (!rendering || (this.mirrors && desk.live)) return answer;
    const { data, scenes, look, appPalettes } = rendering;
    this.board.post("frame", {
      ...sketchOf(rendering, desk, this.pictures),
      live: false,
      parts: defined(mapValues(this.apps(), (app) => own(appPalettes, app))),
      scheme: look.scheme ?? undefined,
      ...valuesOf(data, plan),
      scenes,
    });
    return answer;
  }

  postBench(): void {
    const { bench, plan, mirrors, desk } = this;
    const { minute, holds, messages } = bench;
    this.board.post("bench", {
      readings: plan ? bench.values(plan) : {},
      minute,
      holds,
      messages: messages.map((message) => message.join(" ")),
      mirrors: mirrors && desk.live !== undefined,
    });
  }

  async explain(draft: Draft, option: string): Promise<Explanation> {
    const { desk } = this;
    if (this.mirrors && desk.live) return explainOption(desk.root, option);
    const { rendering, problems } = await this.ask(draft, option);
    if (!rendering?.explanation) throw new Failure(problems);
    const found = rendering.explanation;
    const theirs =
      own(desk.options.after, option) ?? (found.set_by === "default" ? own(desk.options.before, option) : undefined);
    return theirs === undefined ? found : { option, value: theirs, set_by: "user", logic: [], read: {} };
  }

  private ask(draft: Draft, explain?: string): Promise<Answer> {
    const { hyprland, wallpaper } = this.desk;
    const around = { hyprland, wallpaper, take: this.take };
    return this.stage.ask(draft.soundPlan, around, { ...cueOf(draft, this.bench), explain });
  }

  private apps(): Strings {
    return mapValues(APPS, (names) => names.find((name) => this.desk.apps[name]?.installed) ?? names[0] ?? "");
  }

  private async reflect({ status, palette, options }: Live, draft: Draft): Promise<void> {
    const { desk } = this;
    const parts = Object.entries(this.apps()).map(async ([part, app]) => [part, await desk.paletteOf(app)]);
    this.board.post("frame", {
      ...sketchOf({ options, palette, look: status.look }, desk, this.pictures),
      live: true,
      parts: Object.fromEntries(await Promise.all(parts)),
      scheme: status.look?.scheme ?? undefined,
      ...valuesOf(status.data, status.profile === draft.profile ? draft.plan : undefined),
      scenes: status.scene_states ?? [],
    });
  }
}

/** Less the static tags, which are whole components. */
function valuesOf(all: Strings, plan: Plan | undefined): { data: Strings; derived: string[] } {
  const data = Object.fromEntries(
    Object.entries(all).filter(([name]) => !Object.hasOwn(plan?.data.statics ?? {}, name)),
  );
  return { data, derived: (plan?.data.look.derived ?? []).filter((name) => Object.hasOwn(data, name)) };
}
