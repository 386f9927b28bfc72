// The studio's parts, and what each is told when another changes.

import { join } from "node:path";
import { Root } from "../../../codegen/load/root.ts";
import { loadSettings } from "../../../codegen/load/settings.ts";
import { fromRoot } from "../../../runtime/base/paths.ts";
import { dig } from "../../../runtime/base/records.ts";
import { oneAtATime } from "../../../runtime/base/waiting.ts";
import { builtProfile } from "../../../runtime/daemon/built.ts";
import type { Rendering } from "../../../runtime/daemon/stage.ts";
import { movingWatch } from "../../../runtime/system/watch-path.ts";
import { OWN_SCHEMES } from "../../../runtime/theme/palette/schemes/schemes.ts";
import { STORED_FILE } from "../../../runtime/theme/settings/layers.ts";
import { profileInUse } from "../../actions/settings/settings.ts";
import { Board } from "./board.ts";
import { Desk } from "./desk.ts";
import { Draft } from "./draft.ts";
import { Findings, problemsOf } from "./findings.ts";
import { Pictures } from "./galleries/pictures.ts";
import { ThemeGallery } from "./galleries/themes.ts";
import { WallpaperGallery } from "./galleries/wallpapers.ts";
import { Preview } from "./preview/preview.ts";
import { appsView } from "./views/apps.ts";
import { chromeOf, paletteView } from "./views/palette.ts";
import { pendingOf } from "./views/pending.ts";
import { scenesView, termsOf } from "./views/scenes.ts";
import { settingsView } from "./views/settings.ts";
import { Workbook } from "./workbook.ts";

/** An editor's save may be several writes. */
const SAVE_MS = 40;

export class Studio {
  readonly board = new Board();
  readonly pictures = new Pictures();
  readonly desk: Desk;
  readonly workbook: Workbook;
  readonly preview: Preview;
  readonly findings: Findings;
  readonly themes: ThemeGallery;
  readonly wallpapers: WallpaperGallery;
  private step?: string;
  /** The draft that the slower views were last made of. */
  private viewed?: Draft;
  private rendering?: Rendering;
  private readonly watch = movingWatch(() => void this.filesChanged());

  private constructor(
    readonly root: string,
    profile: string,
    scratch: string,
  ) {
    const { board, pictures } = this;
    this.desk = new Desk(root, () => this.deskChanged());
    this.findings = new Findings(root, board);
    this.preview = new Preview(scratch, this.desk, pictures, board);
    this.themes = new ThemeGallery(root, scratch, this.desk, pictures, board);
    this.wallpapers = new WallpaperGallery(root, this.desk, pictures);
    this.workbook = new Workbook(Draft.load(root, { profile }), {
      changed: (desktop) => this.draftChanged(desktop),
      progress: (step) => {
        this.step = step;
        this.postDraft();
      },
      tell: (notice) => board.post("notice", { ...notice, at: Date.now() }),
    });
  }

  /** By default on the profile that runs, or was last built. */
  static async open(root: string, named: string | undefined, scratch: string): Promise<Studio> {
    const profile = named ?? (await profileInUse(root, undefined, "seiki").catch(() => "seiki"));
    const files = new Root(root);
    const known = files.profiles().includes(profile);
    // It fails, with a suggestion.
    if (named && !known) loadSettings(files, named);
    return new Studio(root, known ? profile : "seiki", scratch);
  }

  get isAtRest(): boolean {
    return this.workbook.draft.changes.length === 0 && !this.workbook.trial && !this.step;
  }

  start(): void {
    this.desk.watch();
    void this.draftChanged(true);
  }

  /** For when the user comes back from elsewhere, where they may have run `setup` or edited their config. */
  async glance(): Promise<void> {
    if (!(await this.desk.look())) return;
    const { draft } = this.workbook;
    if (draft.plan) this.board.post("apps", appsView(draft, this.desk.apps));
    this.lookAgain();
  }

  async close(): Promise<void> {
    await this.workbook.revert();
  }

  /** After a change of the draft or of the bench. Those that come while it draws share the next drawing. */
  readonly draw = oneAtATime(async () => {
    const { draft } = this.workbook;
    const { rendering, problems } = await this.preview.draw(draft).catch((thrown) => ({
      rendering: undefined,
      problems: problemsOf(thrown),
    }));
    // Its stage may have been ended for another's, which is drawn next.
    if (!rendering && draft !== this.workbook.draft) return;
    this.findings.set([...draft.problems, ...problems]);
    if (draft.plan && rendering) this.board.post("palette", paletteView(draft, rendering));
    // With no daemon, the user's palette is the one that the profile gives just now.
    if (rendering && !this.rendering && !this.desk.live) this.board.post("chrome", chromeOf(rendering.palette));
    this.rendering = rendering ?? this.rendering;
  });

  private async draftChanged(desktop: boolean): Promise<void> {
    if (desktop) await this.desk.look();
    const { board, root, viewed, workbook } = this;
    const { draft } = workbook;
    this.viewed = draft;
    this.postDraft();
    if (draft.plan) board.post("settings", settingsView(draft));
    if (draft.plan && this.rendering) board.post("palette", paletteView(draft, this.rendering));
    if (draft.plan !== viewed?.plan || !draft.plan) {
      const folders = ["themes", "profiles", OWN_SCHEMES, STORED_FILE].map((path) => join(root, path));
      this.watch([...folders, ...draft.consulted]);
    }
    if (draft.plan !== viewed?.plan) this.preview.turnTo(draft);
    // Not awaited by what comes next: logic that hangs must not hold up an undo, or another theme.
    const drawn = this.draw();
    if (draft.plan && draft.plan !== viewed?.plan) {
      board.post("scenes", scenesView(draft));
      board.post("terms", termsOf(draft.plan));
      board.post("apps", appsView(draft, this.desk.apps));
    }
    if (desktop || draft.profile !== viewed?.profile) void drawn.then(() => this.lookAgain());
  }

  private lookAgain(): void {
    void this.findings.look(this.workbook.draft.profile);
    this.themes.doubt();
  }

  private readonly filesChanged = oneAtATime(async () => {
    await Bun.sleep(SAVE_MS);
    this.preview.doubt();
    await this.workbook.reload().catch((thrown) => this.findings.set(problemsOf(thrown)));
    await this.draw();
    this.lookAgain();
  });

  private deskChanged(): void {
    const { live } = this.desk;
    if (live) this.board.post("chrome", chromeOf(live.palette));
    this.postDraft();
    void this.draw();
  }

  private postDraft(): void {
    const { draft, undoes, trial } = this.workbook;
    const running = this.desk.live?.status.profile;
    const [scheme, picture] = [dig(draft.table, ["palette", "scheme"]), dig(draft.table, ["wallpaper", "image"])];
    this.board.post("draft", {
      profile: draft.profile,
      running,
      pending: pendingOf(draft, this.desk.live?.status),
      canTry: builtProfile(this.root) !== undefined,
      undo: undoes,
      scheme: typeof scheme === "string" ? scheme : undefined,
      wallpaper: typeof picture === "string" ? this.pictures.idOf(fromRoot(this.root, picture)) : undefined,
      trialEnds: trial?.ends,
      step: this.step,
    });
  }
}
