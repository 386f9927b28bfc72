// Creates the parts of the studio's server, and updates each when another one changes.

import { join } from "node:path";
import { Root } from "../../../codegen/load/root-file-reader.ts";
import { loadSettings } from "../../../codegen/load/settings-layers.ts";
import { oneAtATime } from "../../../runtime/base/waiting.ts";
import { lastBuiltProfile } from "../../../runtime/daemon/saved-build-info.ts";
import type { RenderedTheme } from "../../../runtime/daemon/studio-renderer.ts";
import { historyFile } from "../../../runtime/settings/history.ts";
import { heldScenes, RUNTIME_TOML } from "../../../runtime/settings/runtime-toml.ts";
import { createPathWatcher } from "../../../runtime/system/watch-path.ts";
import { USER_SCHEMES_FOLDER } from "../../../runtime/theme/palette/schemes/scheme-finder.ts";
import { ProfileToChange } from "../../actions/switching/profile-to-change.ts";
import { EditSession } from "./edit-session.ts";
import { ServedPictures } from "./galleries/served-pictures.ts";
import { ThemeGallery } from "./galleries/themes.ts";
import { WallpaperGallery } from "./galleries/wallpapers.ts";
import { PageStatePublisher } from "./page-state-publisher.ts";
import { PreviewState } from "./preview/preview-state.ts";
import { ProblemTracker, problemsFromError } from "./problem-tracker.ts";
import { ProfileDraft } from "./profile-draft.ts";
import { DesktopState } from "./real-desktop-state.ts";
import { appsView } from "./views/apps.ts";
import { chosenCards } from "./views/chosen-cards.ts";
import { pageColorsFromPalette, paletteView } from "./views/palette.ts";
import { describePendingChanges } from "./views/pending-changes.ts";
import { sceneEditorChoices, scenesView } from "./views/scenes.ts";
import { settingsView } from "./views/settings.ts";

/** An editor may save a file in several writes. */
const SAVE_DELAY_MS = 40;

export class Studio {
  readonly publisher = new PageStatePublisher();
  readonly pictures = new ServedPictures();
  readonly desktop: DesktopState;
  readonly session: EditSession;
  readonly preview: PreviewState;
  readonly problemTracker: ProblemTracker;
  readonly themes: ThemeGallery;
  readonly wallpapers: WallpaperGallery;
  /** Whether edits to scenes, location, fonts and apps are stored for every theme. */
  forAllThemes = true;
  private step?: string;
  /** The draft that the slower views were last built from. */
  private viewed?: ProfileDraft;
  private rendering?: RenderedTheme;
  private readonly watch = createPathWatcher(() => void this.filesChanged());

  private constructor(
    readonly root: string,
    profile: string,
    scratch: string,
  ) {
    const { publisher, pictures } = this;
    this.desktop = new DesktopState(
      root,
      () => this.desktopChanged(),
      () => void this.shellChanged(),
    );
    this.problemTracker = new ProblemTracker(root, publisher);
    this.preview = new PreviewState(scratch, this.desktop, pictures, publisher);
    this.themes = new ThemeGallery(root, scratch, this.desktop, pictures, publisher);
    this.wallpapers = new WallpaperGallery(root, this.desktop, pictures);
    this.session = new EditSession(ProfileDraft.load(root, { profile }), {
      changed: (rereadDesktop) => this.draftChanged(rereadDesktop),
      progress: (step) => {
        this.step = step;
        this.publishDraft();
      },
      notify: (notice) => publisher.publish("notice", { ...notice, at: Date.now() }),
    });
  }

  /** By default, opens the profile that is running or was built last. */
  static async open(root: string, named: string | undefined, scratch: string): Promise<Studio> {
    const profile =
      named ?? (await ProfileToChange.find(root, undefined, "seiki").catch(() => undefined))?.profile ?? "seiki";
    const files = new Root(root);
    const known = files.profiles().includes(profile);
    // This throws an error that suggests a similar name.
    if (named && !known) loadSettings(files, named);
    return new Studio(root, known ? profile : "seiki", scratch);
  }

  get isIdle(): boolean {
    return this.session.draft.changes.length === 0 && !this.session.trial && !this.step;
  }

  private get followsShell(): boolean {
    return this.desktop.shells.view.followed !== undefined;
  }

  start(): void {
    this.desktop.watch();
    void this.draftChanged(true);
  }

  setForAllThemes(on: boolean): void {
    this.forAllThemes = on;
    this.publishDraft();
  }

  /** Called when the page gets the focus again, because the user may have run `setup` or edited their config. */
  async refreshDesktop(): Promise<void> {
    if (!(await this.desktop.refresh())) return;
    const { draft } = this.session;
    if (draft.plan) this.publisher.publish("apps", appsView(draft, this.desktop.apps));
    this.recheck();
  }

  /** Renders the preview. All changes that arrive during one rendering share the next. */
  readonly draw = oneAtATime(async () => {
    const { draft } = this.session;
    const { rendering, problems } = await this.preview.draw(draft).catch((thrown) => ({
      rendering: undefined,
      problems: problemsFromError(thrown),
    }));
    // The render process may have been ended because the draft has changed. The new draft is rendered next.
    if (!rendering && draft !== this.session.draft) return;
    this.problemTracker.set([...draft.problems, ...problems, ...this.desktop.shells.problems]);
    if (draft.plan && rendering) this.publisher.publish("palette", paletteView(draft, rendering, this.followsShell));
    // With no daemon, the page takes its colours from the first rendering.
    if (rendering && !this.rendering && !this.desktop.live)
      this.publisher.publish("pageColors", pageColorsFromPalette(rendering.palette));
    const lastLook = this.rendering?.look;
    this.rendering = rendering ?? this.rendering;
    if (!Bun.deepEquals(this.rendering?.look, lastLook)) this.publishDraft();
  });

  private async draftChanged(rereadDesktop: boolean): Promise<void> {
    if (rereadDesktop) await this.desktop.refresh();
    const { publisher, root, viewed, session } = this;
    const { draft } = session;
    this.viewed = draft;
    this.publishDraft();
    if (draft.plan) publisher.publish("settings", settingsView(draft));
    if (draft.plan && this.rendering)
      publisher.publish("palette", paletteView(draft, this.rendering, this.followsShell));
    if (draft.plan !== viewed?.plan || !draft.plan) {
      const folders = ["themes", "profiles", USER_SCHEMES_FOLDER, RUNTIME_TOML].map((path) => join(root, path));
      this.watch([...folders, historyFile(root), ...draft.consulted]);
    }
    if (draft.plan !== viewed?.plan) this.preview.cancelOtherLogic(draft);
    // This is not awaited, because logic that hangs must not block an undo or a switch to another theme.
    const drawn = this.draw();
    if (draft.plan && draft.plan !== viewed?.plan) {
      publisher.publish("scenes", scenesView(draft));
      publisher.publish("sceneChoices", sceneEditorChoices(draft.plan));
      publisher.publish("apps", appsView(draft, this.desktop.apps));
    }
    if (rereadDesktop || draft.profile !== viewed?.profile) void drawn.then(() => this.recheck());
  }

  private recheck(): void {
    void this.problemTracker.runChecks(this.session.draft.profile);
    this.themes.invalidate();
  }

  private readonly filesChanged = oneAtATime(async () => {
    await Bun.sleep(SAVE_DELAY_MS);
    // `follow` and `setup` write runtime.toml.
    await this.desktop.readShellsAndWallpaper();
    this.preview.invalidate();
    await this.session.reload().catch((thrown) => this.problemTracker.set(problemsFromError(thrown)));
    await this.draw();
    this.recheck();
  });

  private readonly shellChanged = oneAtATime(async () => {
    const { shells } = this.desktop;
    const hadProblems = shells.problems.length > 0;
    await this.desktop.readShellsAndWallpaper();
    this.publishDraft();
    await this.draw();
    // The slow checks may have seen the same problem.
    if (hadProblems) this.recheck();
    else this.themes.invalidate();
  });

  private desktopChanged(): void {
    const { live } = this.desktop;
    if (live) this.publisher.publish("pageColors", pageColorsFromPalette(live.palette));
    this.publishDraft();
    void this.draw();
  }

  private publishDraft(): void {
    const { draft, nextUndo, trial } = this.session;
    const status = this.desktop.live?.status;
    this.publisher.publish("shells", this.desktop.shells.view);
    this.publisher.publish("draft", {
      profile: draft.profile,
      running: status?.profile,
      pending: describePendingChanges(draft, status),
      canTry: lastBuiltProfile(this.root) !== undefined,
      undo: nextUndo,
      forAllThemes: this.forAllThemes,
      holds: heldScenes(draft.edited),
      ...chosenCards(draft, this.pictures, this.rendering?.look),
      trialEnds: trial?.ends,
      step: this.step,
    });
  }
}
