// The last palette that came from a scheme or a picture, for a start at which that is broken or gone.

import { readJsonIfThere, writeIfChanged } from "../../base/files.ts";
import { stateFile } from "../../base/paths.ts";
import type { Palette } from "./make.ts";
import { ROLES } from "./roles.ts";

export class LastGood {
  private readonly file: string;

  constructor(
    root: string,
    private readonly profile: string,
  ) {
    this.file = stateFile(root, "palette.json");
  }

  get(): Palette | undefined {
    const { profile, palette } = readJsonIfThere<{ profile?: string; palette?: Palette }>(this.file) ?? {};
    const whole = ROLES.every((role) => /^#[\da-f]{6,8}$/.test(palette?.colors?.[role] ?? ""));
    return profile === this.profile && whole ? palette : undefined;
  }

  /** One that depends on neither takes the last one's place, and is not kept. */
  set(palette: Palette): void {
    const text = JSON.stringify({ profile: this.profile, palette });
    try {
      if (palette.scheme || palette.image) writeIfChanged(this.file, text);
      else if (this.get()) writeIfChanged(this.file, "{}");
    } catch {
      // Such a start then shows the theme's own colours.
    }
  }
}
