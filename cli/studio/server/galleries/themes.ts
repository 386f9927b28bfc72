// The gallery of themes and profiles. Each is rendered as it would be just now, one after another, on a stage of their own.

import { oneAtATime } from "../../../../runtime/base/waiting.ts";
import { builtProfile } from "../../../../runtime/daemon/built.ts";
import { listOf } from "../../../actions/list.ts";
import { usableProfiles } from "../../../actions/switching/use.ts";
import type { Sketch, ThemeCard } from "../../protocol.ts";
import type { Board } from "../board.ts";
import type { Desk } from "../desk.ts";
import { Draft } from "../draft.ts";
import { Bench } from "../preview/bench.ts";
import { cueOf, sketchOf } from "../preview/sketch.ts";
import { Stage } from "../preview/stage.ts";
import type { Pictures } from "./pictures.ts";

export class ThemeGallery {
  private readonly stage: Stage;
  private cards: ThemeCard[] = [];
  /** By profile, what its card was drawn from. */
  private readonly drawn = new Map<string, string>();
  private wanted = false;
  /** The one that was in use when the studio opened. */
  private readonly first?: string;

  constructor(
    private readonly root: string,
    scratch: string,
    private readonly desk: Desk,
    private readonly pictures: Pictures,
    private readonly board: Board,
  ) {
    this.stage = new Stage(scratch);
    this.first = builtProfile(root);
  }

  /** Until it is first looked at, no theme's code but the one in use is run. */
  draw(): void {
    this.wanted = true;
    this.doubt();
  }

  doubt(): void {
    if (this.wanted) void this.drawAll();
  }

  private readonly drawAll = oneAtATime(async () => {
    const { root } = this;
    const [profiles, themes] = await Promise.all([listOf(root, "profiles"), listOf(root, "themes")]);
    const usable = usableProfiles(root);
    this.cards = profiles.rows
      .filter(({ name }) => usable.includes(name))
      .toSorted((a, b) => Number(b.name === this.first) - Number(a.name === this.first))
      .map(({ name, built_in, installed, description }): ThemeCard => {
        const { sketch, broken } = this.cards.find((card) => card.name === name) ?? {};
        const theme = built_in ? themes.rows.find((row) => row.name === name) : undefined;
        const kind = built_in ? "built in" : "yours";
        return {
          name,
          description: theme?.description ?? description,
          kind: installed ? "installed" : kind,
          sketch,
          broken,
        };
      });
    this.board.post("themes", this.cards);
    const bench = new Bench();
    for (const card of this.cards) {
      // Loading one keeps the page's calls waiting.
      await Bun.sleep(1);
      const draft = Draft.load(root, { profile: card.name });
      const { plan, table } = draft;
      const key = JSON.stringify([plan?.data.fingerprint, plan?.data.profileFiles, table, this.desk.wallpaper]);
      if (this.drawn.get(card.name) === key) continue;
      this.drawn.set(card.name, key);
      card.sketch = await this.sketch(draft, bench).catch(() => undefined);
      card.broken = card.sketch === undefined;
      this.board.post("themes", this.cards);
    }
    this.stage.end();
  });

  private async sketch(draft: Draft, bench: Bench): Promise<Sketch | undefined> {
    const { hyprland, wallpaper } = this.desk;
    const { rendering } = await this.stage.ask(draft.soundPlan, { hyprland, wallpaper }, cueOf(draft, bench));
    return rendering && sketchOf(rendering, this.desk, this.pictures);
  }
}
