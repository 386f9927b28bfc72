// Loads the code for one version, when it is first needed.

import type { ShellCode } from "../../../runtime/system/desktop-shells/shells.ts";
import type { WallpaperProgram } from "../../../runtime/system/wallpaper/program-types.ts";
import { type VersionNumber, versionNumber } from "./find-version.ts";

/** What version-4.ts and version-5.ts export. */
export interface NoctaliaVersion
  extends Required<Pick<ShellCode, "lead" | "themedApps" | "readScheme" | "listSchemes" | "setScheme">>,
    Required<Pick<WallpaperProgram, "drawsWallpaper" | "readWallpapers" | "setWallpapers">> {
  hasOurColors(): boolean;
  /** Whether it has been given our palette, even if the user has chosen other colours since. */
  hasBeenLed(): boolean;
}

export function loadVersion(number: VersionNumber): NoctaliaVersion {
  const load4 = (): typeof import("./version-4.ts") => require("./version-4.ts");
  const load5 = (): typeof import("./version-5.ts") => require("./version-5.ts");
  return number === 4 ? load4() : load5();
}

export const versionInUse = (pid?: number): NoctaliaVersion => loadVersion(versionNumber(pid));
