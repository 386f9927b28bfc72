// Copies the pictures and scheme files that a saved theme names into its folder, so that it looks the same elsewhere.

import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { Plan } from "../../../codegen/load/build-plan.ts";
import { declarationAt } from "../../../codegen/schema/setting-rules.ts";
import { Theme } from "../../../codegen/schema/theme.ts";
import { statIfThere } from "../../../runtime/base/files.ts";
import { rotated, type Table } from "../../../runtime/base/object-helpers.ts";
import { resolveFromRoot, shortenHome } from "../../../runtime/base/paths.ts";
import { fail } from "../../../runtime/base/problem.ts";
import { SlideshowPositions } from "../../../runtime/settings/slideshow-positions.ts";
import { applyKeyChanges, diffTables, type KeyChange, withKey } from "../../../runtime/settings/stored-changes.ts";
import { referencedInput } from "../../../runtime/theme/palette-wallpaper-layer.ts";
import { listPictures } from "../../../runtime/theme/wallpaper/slideshow.ts";
import { requireReadablePicture } from "../switching/change-wallpaper.ts";
import { createSchemeFinder } from "../switching/find-schemes.ts";
import type { NewThemeFiles } from "../write-theme-atomically.ts";

const MAX_SLIDESHOW_MB = 100;
const NOT_SAVED = "Nothing was saved.";

export class ThemeFileCopier {
  readonly files: NewThemeFiles = new Map();
  /** The path of each copy, by the path of its original. */
  private readonly copies = new Map<string, string>();

  constructor(private readonly plan: Plan) {}

  /** Returns `theme` with the paths of the copies. A theme that sets no wallpaper gets the one that is `shown`. */
  async withOwnFiles(given: Table, shown: string | undefined): Promise<Table> {
    const hasWallpaper = Object.keys(this.plan.look.wallpaper.images).length > 0;
    const theme = hasWallpaper || !shown ? given : withKey(given, ["wallpaper", "image"], shown);
    const changes: KeyChange[] = [];
    for (const { path, value } of diffTables({}, theme)) {
      const kind = declarationAt(Theme, path)?.rules.untrusted;
      if (kind === "picture") changes.push({ path, value: await this.picture(String(value)) });
      if (kind === "scheme") changes.push({ path, value: this.scheme(String(value), path.at(-1) === "scheme") });
    }
    return applyKeyChanges(theme, changes);
  }

  private async picture(given: string): Promise<string> {
    const { root, look } = this.plan;
    const inputs = new Set([...look.spec.inputs, ...look.spec.derived]);
    if (given === "" || referencedInput(given, inputs) || look.builtInPictures.includes(given)) return given;
    const path = resolveFromRoot(root.path, given);
    if (statIfThere(path)?.isDirectory()) return this.slideshow(path);
    await requireReadablePicture(root.path, path, NOT_SAVED);
    return this.copy("wallpapers", path);
  }

  /** The copies are numbered, so that the slideshow starts with the picture that is showing now. */
  private async slideshow(folder: string): Promise<string> {
    const { root } = this.plan;
    const all = listPictures(folder);
    const names = rotated(all, all.indexOf(new SlideshowPositions(root.path).get("", folder)?.name ?? ""));
    const size = names.reduce((sum, name) => sum + (statIfThere(join(folder, name))?.size ?? 0), 0);
    if (size > MAX_SLIDESHOW_MB * 2 ** 20) {
      const message = `The pictures in ${shortenHome(folder)} are too large to copy into a theme: over ${MAX_SLIDESHOW_MB} MB.`;
      fail("file-too-large", message, "Choose one picture or a smaller folder, or save a profile.");
    }
    await requireReadablePicture(root.path, join(folder, names[0] ?? ""), NOT_SAVED);
    const copy = this.freePath("wallpapers", folder);
    for (const [at, name] of names.entries())
      if (statIfThere(join(folder, name)))
        this.files.set(`${copy}/${at + 1}-${name}`, readFileSync(join(folder, name)));
    return copy;
  }

  /** A built-in scheme keeps its name. With `hasModes`, the user's scheme is copied together with its twin. */
  private scheme(given: string, hasModes: boolean): unknown {
    const schemes = createSchemeFinder(this.plan.root.path);
    const { mode, modeRank } = this.plan.look.palette;
    const followsMode = hasModes && mode !== undefined && modeRank !== "weaker";
    const [dark, light] = (["dark", "light"] as const).map(
      (each) => schemes.pick(given, followsMode ? each : undefined, each).file,
    );
    if (!dark || !light) return given;
    if (dark === light || !hasModes) return this.copy("schemes", dark);
    return { dark: this.copy("schemes", dark), light: this.copy("schemes", light) };
  }

  private copy(folder: string, file: string): string {
    const copy = this.freePath(folder, file);
    this.files.set(copy, readFileSync(file));
    return copy;
  }

  private freePath(folder: string, original: string): string {
    return this.copies.getOrInsertComputed(original, () => {
      const isTaken = [...this.copies.values()].includes(`${folder}/${basename(original)}`);
      return `${folder}/${isTaken ? `${this.copies.size}-` : ""}${basename(original)}`;
    });
  }
}
