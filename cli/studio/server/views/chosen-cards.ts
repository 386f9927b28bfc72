// Which cards of the scheme and wallpaper galleries the draft uses, whichever layer sets them.

import { withBuiltInFolder } from "../../../../codegen/load/built-in-wallpapers.ts";
import { statIfThere } from "../../../../runtime/base/files.ts";
import { resolveFromRoot } from "../../../../runtime/base/paths.ts";
import { catchProblems } from "../../../../runtime/base/problem.ts";
import type { PaletteWallpaperStatus } from "../../../../runtime/theme/palette-wallpaper-status.ts";
import { createSchemeFinder } from "../../../actions/switching/find-schemes.ts";
import type { PageState } from "../../protocol.ts";
import type { ServedPictures } from "../galleries/served-pictures.ts";
import type { ProfileDraft } from "../profile-draft.ts";
import { settingOrigin } from "./setting-origins.ts";

/** A setting may name a dark and a light choice, or an input. Its card is then the one that the preview has `shown`. */
export function chosenCards(
  draft: ProfileDraft,
  pictures: ServedPictures,
  shown: PaletteWallpaperStatus | undefined,
): Pick<PageState["draft"], "scheme" | "wallpaper" | "wallpaperOrigin"> {
  const { root, plan } = draft;
  if (!plan) return {};
  const [scheme, picture] = [plan.look.palette.scheme, plan.look.wallpaper.images[""]];
  const found = typeof scheme === "string" ? catchProblems([], () => createSchemeFinder(root).find(scheme)) : undefined;
  const named = typeof picture === "string" ? resolveFromRoot(root, picture) : undefined;
  const path = named && statIfThere(named) ? named : picture && shown?.wallpapers[0]?.path;
  return {
    scheme: found && "colors" in found ? found.name : (scheme && shown?.scheme) || undefined,
    wallpaper: path ? pictures.idOf(withBuiltInFolder(root, path)) : undefined,
    wallpaperOrigin: picture === undefined ? undefined : settingOrigin(draft, ["wallpaper", "image"]),
  };
}
