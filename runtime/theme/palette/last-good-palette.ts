// Saves the last palette from a scheme or a picture, in case that file is broken or missing at the next start.

import { readJsonIfThere, writeIfChanged } from "../../base/files.ts";
import { ROLES } from "../../base/palette-roles.ts";
import { stateFile } from "../../base/paths.ts";
import { tryOrUndefined } from "../../base/problem.ts";
import type { Palette } from "./make-palette.ts";

export class LastGoodPalette {
  private readonly file: string;

  constructor(
    root: string,
    private readonly profile: string,
  ) {
    this.file = stateFile(root, "palette.json");
  }

  get(): Palette | undefined {
    const { profile, palette } = readJsonIfThere<{ profile?: string; palette?: Palette }>(this.file) ?? {};
    const complete = ROLES.every((role) => /^#[\da-f]{6,8}$/.test(palette?.colors?.[role] ?? ""));
    return profile === this.profile && complete ? palette : undefined;
  }

  /** A palette that uses neither a scheme nor a picture clears the saved one. */
  set(palette: Palette): void {
    const saved = palette.scheme || palette.image ? { profile: this.profile, palette } : this.get() && {};
    // If the write fails, the next start uses the theme's own colours.
    if (saved) tryOrUndefined(() => writeIfChanged(this.file, JSON.stringify(saved)));
  }
}
