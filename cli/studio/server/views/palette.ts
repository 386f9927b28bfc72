// The data of the Palette view, and the colours of the page itself.

import { dig, own } from "../../../../runtime/base/records.ts";
import type { Rendering } from "../../../../runtime/daemon/stage.ts";
import type { Strings } from "../../../../runtime/theme/logic/context.ts";
import { SHOWING } from "../../../../runtime/theme/look.ts";
import {
  contrast,
  groundsOf,
  isLight,
  mix,
  readable,
  readableOnAll,
  roleContrast,
} from "../../../../runtime/theme/palette/color.ts";
import { LEAST_CONTRAST, MIN_CONTRAST, pairsIn } from "../../../../runtime/theme/palette/pairs.ts";
import { NUMBERED_ROLES, ROLES, VARIANTS } from "../../../../runtime/theme/palette/roles.ts";
import type { Control, PaletteView, Role, Setting } from "../../protocol.ts";
import type { Draft } from "../draft.ts";
import { choice } from "./controls.ts";
import { originOf, settingOf } from "./origins.ts";

/** WCAG's level AAA. */
const BEST_CONTRAST = 7;

const MODES = {
  dark: "Dark",
  light: "Light",
  time_part: "By the time of day",
  color_scheme: "Follow the desktop's setting",
};

function gradeOf(ratio: number): NonNullable<Role["contrast"]>["grade"] {
  if (ratio >= BEST_CONTRAST) return "AAA";
  if (ratio >= MIN_CONTRAST) return "AA";
  return ratio >= LEAST_CONTRAST ? "Large" : "Poor";
}

export function contrastOf(role: string, palette: Strings): Role["contrast"] {
  const color = palette[role] ?? "";
  const backgrounds = pairsIn(palette.mode === "light" ? "light" : "dark").flatMap(([foreground, on]) =>
    foreground === role ? on : [],
  );
  const [worst] = backgrounds
    .map((on) => ({ on, ratio: roleContrast(palette, role, on) }))
    .sort((a, b) => a.ratio - b.ratio);
  if (!worst) return undefined;
  const better =
    worst.ratio < MIN_CONTRAST
      ? readableOnAll(
          backgrounds.flatMap((on) => groundsOf(palette, on)),
          color,
        )
      : undefined;
  return { on: worst.on, ratio: Math.floor(worst.ratio * 10) / 10, grade: gradeOf(worst.ratio), better };
}

function sourceOf({ table }: Draft): PaletteView["from"] {
  const { scheme, image, source } = Object(table.palette);
  if (scheme !== undefined) return "scheme";
  if (image !== undefined) return "wallpaper";
  return source === undefined ? "own" : "color";
}

export function paletteView(draft: Draft, { palette, origins }: Rendering): PaletteView {
  const setting = (key: string, label: string, control: Control, description: string): Setting =>
    settingOf(draft, ["palette", key], label, control, description);
  const from = sourceOf(draft);
  const material = [
    setting("variant", "Style", choice(VARIANTS), "How Material You builds a palette from one colour."),
    setting("contrast", "Contrast", { kind: "number", min: -1, max: 1, step: 0.05, span: [-1, 1] }, "0 is normal."),
  ].map((each, at) => ({ ...each, value: each.value ?? [VARIANTS[0], 0][at] }));
  const customRoles = Object.keys(palette).filter((name) => ![...ROLES, ...NUMBERED_ROLES, "mode"].includes(name));
  return {
    usesPalette: draft.validPlan.data.look.colourful,
    from,
    followsWallpaper: draft.validPlan.look.palette.image === SHOWING,
    settings: [
      ...(from === "color" ? [setting("source", "Colour", { kind: "color" }, "The palette is built from it.")] : []),
      setting(
        "mode",
        "Dark or light",
        { kind: "choice", choices: Object.entries(MODES) },
        "A scheme switches to its dark or light version.",
      ),
      ...(Object.values(origins).includes("material") ? material : []),
    ],
    roles: [...ROLES, ...customRoles].map((name) => {
      const [path, source] = [["palette", name], own(origins, name) ?? ("derived" as const)];
      return {
        name,
        // Show the chosen colour, even if an active scene overrides it.
        color: String(dig(draft.table, path) ?? palette[name]),
        origin: originOf(draft, path, source === "role"),
        source,
        contrast: contrastOf(name, palette),
      };
    }),
  };
}

/** Derives the page's colours from a palette, so that the page is readable with any palette. */
export function chromeOf(palette: Strings): Strings {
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
  const readableRole = (role: string): string => readableOnAll([overlay, background, surface, well], solid(role));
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
