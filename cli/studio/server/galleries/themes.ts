// The gallery of themes and profiles. Each is rendered in turn, by a renderer that is separate from the main preview's.

import { oneAtATime } from "../../../../runtime/base/waiting.ts";
import { lastBuiltProfile } from "../../../../runtime/daemon/saved-build-info.ts";
import { listItems } from "../../../actions/list.ts";
import { usableProfiles } from "../../../actions/switching/use-profile.ts";
import type { DesktopPreview, ThemeCard } from "../../protocol.ts";
import type { PageStatePublisher } from "../page-state-publisher.ts";
import { PreviewRenderer } from "../preview/render-process.ts";
import { renderRequestFor, toDesktopPreview } from "../preview/render-request.ts";
import { SimulatedInputs } from "../preview/simulated-inputs.ts";
import { ProfileDraft } from "../profile-draft.ts";
import type { DesktopState } from "../real-desktop-state.ts";
import type { ServedPictures } from "./served-pictures.ts";

export class ThemeGallery {
  private readonly renderer: PreviewRenderer;
  private cards: ThemeCard[] = [];
  /** For each profile, what its card was last rendered from. */
  private readonly drawn = new Map<string, string>();
  private wasOpened = false;
  /** The profile that was in use when the studio opened. It is listed first. */
  private readonly initialProfile?: string;

  constructor(
    private readonly root: string,
    scratch: string,
    private readonly desktop: DesktopState,
    private readonly pictures: ServedPictures,
    private readonly publisher: PageStatePublisher,
  ) {
    this.renderer = new PreviewRenderer(scratch);
    this.initialProfile = lastBuiltProfile(root);
  }

  /** Called when the gallery is opened. Until then, only the code of the previewed theme is run. */
  draw(): void {
    this.wasOpened = true;
    this.invalidate();
  }

  invalidate(): void {
    if (this.wasOpened) void this.drawAll();
  }

  private readonly drawAll = oneAtATime(async () => {
    const { root } = this;
    const [profiles, themes] = await Promise.all([listItems(root, "profiles"), listItems(root, "themes")]);
    const usable = usableProfiles(root);
    this.cards = profiles.rows
      .filter(({ name }) => usable.includes(name))
      .toSorted((a, b) => Number(b.name === this.initialProfile) - Number(a.name === this.initialProfile))
      .map(({ name, built_in, installed, description }): ThemeCard => {
        const { preview, broken } = this.cards.find((card) => card.name === name) ?? {};
        const theme = built_in ? themes.rows.find((row) => row.name === name) : undefined;
        const kind = installed ? "installed" : built_in ? "built in" : "yours";
        return { name, description: theme?.description ?? description, kind, preview, broken };
      });
    this.publisher.publish("themes", this.cards);
    const simulation = new SimulatedInputs();
    for (const card of this.cards) {
      // Loading a theme blocks, so let the page's calls be answered in between.
      await Bun.sleep(1);
      const draft = ProfileDraft.load(root, { profile: card.name });
      const { plan, edited } = draft;
      const { wallpaper, shells } = this.desktop;
      const key = JSON.stringify([plan?.data.fingerprint, plan?.data.profileFiles, edited, wallpaper, shells.colors]);
      if (this.drawn.get(card.name) === key) continue;
      this.drawn.set(card.name, key);
      card.preview = await this.render(draft, simulation).catch(() => undefined);
      card.broken = card.preview === undefined;
      this.publisher.publish("themes", this.cards);
    }
    this.renderer.end();
  });

  private async render(draft: ProfileDraft, simulation: SimulatedInputs): Promise<DesktopPreview | undefined> {
    const { hyprland, wallpaper, shells } = this.desktop;
    const context = { hyprland, wallpaper, shellColors: shells.colors };
    const request = renderRequestFor(draft, simulation);
    const { rendering } = await this.renderer.ask(draft.validPlan, context, request);
    return rendering && toDesktopPreview(rendering, this.desktop, this.pictures);
  }
}
