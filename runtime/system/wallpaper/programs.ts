// The programs that keep the wallpaper themselves, and are asked to change it: each app with a wallpaper.ts, and wpaperd.

import { appsWithCode, loadAppCode } from "../app-code.ts";
import type { WallpaperProgram } from "./program-types.ts";
import * as wpaperd from "./wpaperd.ts";

export function wallpaperPrograms(): Map<string, WallpaperProgram> {
  const ofApps = appsWithCode("wallpaper").map((app) => [app, loadAppCode(`${app}/wallpaper`)]);
  return new Map([...ofApps, ["wpaperd", wpaperd]] as Array<[string, WallpaperProgram]>);
}
