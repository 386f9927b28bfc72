// `accent`: chooses among the accents of the palette's picture. Without a picture, it sets `palette.accent`.

import { basename } from "node:path";
import { getNested } from "../../../runtime/base/object-helpers.ts";
import { fail, truncate } from "../../../runtime/base/problem.ts";
import type { SettingChange } from "../../../runtime/settings/stored-changes.ts";
import { tryParseColor } from "../../../runtime/theme/palette/color-helpers.ts";
import type { AccentChoices } from "../../../runtime/theme/palette/make-palette.ts";
import type { PaletteWallpaperStatus } from "../../../runtime/theme/palette-wallpaper-status.ts";
import type { ChangeResult } from "../settings/apply-stored.ts";
import { suggestKeyword } from "./next-previous.ts";
import { ProfileToChange } from "./profile-to-change.ts";

export const ACCENT_WORDS = ["next", "previous", "reset"];
export const NO_ACCENTS_HINT =
  "Name a colour, or run `hypricer config set palette.image current_wallpaper` and choose a photo.";
const ACCENT_ROLE = ["palette", "accent"];

export interface AccentChangeResult extends ChangeResult {
  /** The accent that was asked for. It is undefined after a reset. */
  accent?: string;
  /** The picture for which the choice is remembered. */
  image?: string;
  /** The stored `palette.accent`, if it was removed because it would hide the choice. */
  removed?: string;
}

export async function currentAccents(root: string, profile?: string): Promise<PaletteWallpaperStatus> {
  const target = await ProfileToChange.find(root, profile);
  await target.requirePalette();
  return target.look();
}

/** Returns the position of a candidate, from 1, or a colour. Returns undefined for a reset. */
function parseChoice(what: string, accents: AccentChoices | null): number | string | undefined {
  if (what === "reset") return undefined;
  if (what !== "next" && what !== "previous" && !/^\d{1,5}$/.test(what)) {
    const hint = suggestKeyword(what, ACCENT_WORDS) ?? "Write it as '#rrggbb', with the quotes.";
    return tryParseColor(what)?.slice(0, 7) ?? fail("invalid-value", `"${truncate(what, 60)}" is not a colour.`, hint);
  }
  if (!accents) {
    fail(
      "no-accents",
      "The colours do not come from a picture, so there are no accents to choose from.",
      NO_ACCENTS_HINT,
    );
  }
  const count = accents.candidates.length;
  if (what === "next") return ((accents.chosen ?? 0) % count) + 1;
  if (what === "previous") return (accents.chosen ?? 1) - 1 || count;
  if (!accents.candidates[Number(what) - 1])
    fail("invalid-value", `This picture has no accent number ${what}.`, "`hypricer accent` lists them.");
  return Number(what);
}

export function changeAccent(root: string, profile: string | undefined, what: string): Promise<AccentChangeResult> {
  return ProfileToChange.withLock(root, profile, async (target) => {
    await target.requirePalette();
    const { accents, image } = await target.look();
    const value = parseChoice(what, accents);
    const accent = typeof value === "number" ? accents?.candidates[value - 1] : value;
    const path = accents ? ["accents", accents.picture] : ACCENT_ROLE;
    // These stored values would hide the choice.
    const stronger = accents ? [ACCENT_ROLE, path].filter((key) => getNested(target.stored.profile, key)) : [];
    const changes: SettingChange[] = [
      { scope: accents ? "all" : "profile", path, value },
      ...stronger.map((key): SettingChange => ({ scope: "profile", path: key })),
    ];
    const summary = `${accent ? `Accent ${accent}` : "Reset the accent"}${accents && image ? ` for ${basename(image)}` : ""}`;
    const removed = accents ? getNested(target.stored.profile, ACCENT_ROLE)?.toString() : undefined;
    return { removed, ...(await target.change({ summary, changes })), accent, image: (accents && image) || undefined };
  });
}
