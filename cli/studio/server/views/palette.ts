// The data of the Palette view, and the colours of the page itself.

import { isLight } from "../../../../runtime/base/color.ts";
import { getNested, getOwn } from "../../../../runtime/base/object-helpers.ts";
import { MATERIAL_VARIANTS, NUMBERED_ROLES, ROLES } from "../../../../runtime/base/palette-roles.ts";
import type { RenderedTheme } from "../../../../runtime/daemon/studio-renderer.ts";
import type { StringMap } from "../../../../runtime/theme/logic/context.ts";
import {
  contrast,
  makeReadableOnAll,
  mix,
  opaqueBackgrounds,
  readable,
  roleContrast,
} from "../../../../runtime/theme/palette/color-helpers.ts";
import {
  MIN_READABLE_CONTRAST,
  textBackgroundPairs,
  WCAG_AA_CONTRAST,
} from "../../../../runtime/theme/palette/text-background-pairs.ts";
import { CURRENT_WALLPAPER_INPUT } from "../../../../runtime/theme/palette-and-wallpaper.ts";
import type { FormControl, PaletteRoleView, PaletteView, Setting } from "../../protocol.ts";
import type { ProfileDraft } from "../profile-draft.ts";
import { choiceControl } from "./choose-control.ts";
import { chosenPaletteSource, settingOrigin, settingRowData } from "./setting-origins.ts";

/** WCAG's level AAA. */
const BEST_CONTRAST = 7;

const MODE_LABELS = {
  dark: "Dark",
  light: "Light",
  picture: "By the picture's brightness",
  time_part: "By the time of day",
  color_scheme: "Follow the desktop's setting",
};
const MODE_CONTROL: FormControl = { kind: "choice", choices: Object.entries(MODE_LABELS) };

const METHOD_CONTROL: FormControl = {
  kind: "choice",
  choices: Object.entries({ picture: "Whole picture", material: "Material You" }),
};

const SOURCES: Record<string, PaletteView["from"]> = { scheme: "scheme", image: "wallpaper", source: "color" };

function gradeOf(ratio: number): NonNullable<PaletteRoleView["contrast"]>["grade"] {
  if (ratio >= BEST_CONTRAST) return "AAA";
  if (ratio >= WCAG_AA_CONTRAST) return "AA";
  return ratio >= MIN_READABLE_CONTRAST ? "Large" : "Poor";
}

export function gradeRoleContrast(role: string, palette: StringMap): PaletteRoleView["contrast"] {
  const color = palette[role] ?? "";
  const backgrounds = textBackgroundPairs(palette.mode === "light" ? "light" : "dark").flatMap(([foreground, on]) =>
    foreground === role ? on : [],
  );
  const [worst] = backgrounds
    .map((on) => ({ on, ratio: roleContrast(palette, role, on) }))
    .sort((a, b) => a.ratio - b.ratio);
  if (!worst) return undefined;
  const backgroundColors = backgrounds.flatMap((on) => opaqueBackgrounds(palette, on));
  const better = worst.ratio < WCAG_AA_CONTRAST ? makeReadableOnAll(backgroundColors, color) : undefined;
  return { on: worst.on, ratio: Math.floor(worst.ratio * 10) / 10, grade: gradeOf(worst.ratio), better };
}

export function paletteView(
  draft: ProfileDraft,
  { palette, origins, look }: RenderedTheme,
  followsShell: boolean,
): PaletteView {
  const setting = (key: string, label: string, control: FormControl, description: string): Setting =>
    settingRowData(draft, ["palette", key], label, control, description);
  const { key = "", origin } = chosenPaletteSource(draft) ?? {};
  const from = SOURCES[key] ?? "own";
  const fixed = chosenPaletteSource(draft, "all")?.origin;
  const material = [
    setting("variant", "Style", choiceControl(MATERIAL_VARIANTS), "How Material You builds a palette from one colour."),
    setting("contrast", "Contrast", { kind: "number", min: -1, max: 1, step: 0.05, span: [-1, 1] }, "0 is normal."),
  ].map((each, at) => ({ ...each, value: each.value ?? [MATERIAL_VARIANTS[0], 0][at] }));
  const isMaterial = Object.values(origins).includes("material");
  const method = {
    ...setting("method", "Method", METHOD_CONTROL, "Material You uses only one colour of the picture."),
    value: draft.validPlan.look.palette.method ?? "picture",
  };
  const customRoles = Object.keys(palette).filter((name) => ![...ROLES, ...NUMBERED_ROLES, "mode"].includes(name));
  return {
    usesPalette: draft.validPlan.data.look.colourful,
    from,
    origin,
    fixedOrigin: fixed && { from: fixed.from, place: fixed.place },
    followsWallpaper: draft.validPlan.look.palette.image === CURRENT_WALLPAPER_INPUT,
    settings: [
      ...(from === "color" ? [setting("source", "Colour", { kind: "color" }, "The palette is built from it.")] : []),
      setting("mode", "Dark or light", MODE_CONTROL, "A scheme switches to its dark or light version."),
      ...(look.image ? [method] : []),
      ...(isMaterial ? material : []),
    ],
    accents: look.accents ?? undefined,
    roles: [...ROLES, ...customRoles].map((name) => {
      const [path, source] = [["palette", name], getOwn(origins, name) ?? ("derived" as const)];
      const isFromShell = followsShell && !customRoles.includes(name);
      return {
        name,
        isFromShell,
        // Show the chosen colour, even if an active scene overrides it.
        color: String((isFromShell ? undefined : getNested(draft.table, path)) ?? palette[name]),
        origin: settingOrigin(draft, path),
        source,
        contrast: gradeRoleContrast(name, palette),
      };
    }),
  };
}

/** Derives the page's colours from a palette, so that the page is readable with any palette. */
export function pageColorsFromPalette(palette: StringMap): StringMap {
  const solid = (role: string): string => (palette[role] ?? "#808080").slice(0, 7);
  const light = isLight(solid("background"));
  const [foreground, extreme] = light ? ["#000000", "#ffffff"] : ["#ffffff", "#000000"];
  // A mid-tone background is darkened or lightened, because text on its panels would not be readable.
  const background =
    [0, 0.2, 0.4, 0.6]
      .map((share) => mix(solid("background"), extreme, share))
      .find((color) => contrast(color, foreground) >= 11) ?? extreme;
  const tinted = (share: number): string => mix(background, readable(background, solid("text")), share);
  const [well, surface, overlay] = [mix(background, "#000000", light ? 0.035 : 0.16), tinted(0.05), tinted(0.11)];
  const textRoles = ["text", "muted", "accent", "success", "warning", "error"];
  const readableRole = (role: string): string => makeReadableOnAll([overlay, background, surface, well], solid(role));
  return {
    ...Object.fromEntries(textRoles.map((role) => [role, readableRole(role)])),
    background,
    well,
    surface,
    overlay,
    line: tinted(0.18),
    "on-accent": readable(readableRole("accent"), background),
    mode: light ? "light" : "dark",
  };
}
