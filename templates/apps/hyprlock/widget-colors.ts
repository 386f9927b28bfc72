// Finds the colours in a widget's settings, including those that hyprlock uses by default, and those in Pango markup.

import { rgbToHex } from "../../../runtime/base/color.ts";
import type { SourceLocation } from "../../../runtime/base/problem.ts";
import { findMarkupColors } from "../../../runtime/languages/css/markup-colors.ts";
import { escapeHashes } from "../../../runtime/languages/hyprlang/lines.ts";
import { colorFromInteger, parseInteger } from "../../../runtime/languages/hyprlang/value-parsers.ts";
import type {
  AnalysisRequest,
  ColorLayer,
  ColorSlot,
  ColorUsage,
  OverlayLine,
} from "../../../runtime/outputs/apps/recolor/analysis-types.ts";
import type { Setting, Widget } from "./read-widgets.ts";

/** `state` is the CSS selector with the same meaning, which helps to choose a role. */
type ColorKey = [purpose: ColorUsage, usual?: string, state?: string];

const SHADOW: ColorKey = ["shadow"];
const COLOR_KEYS: Record<Widget["type"], Record<string, ColorKey>> = {
  background: { color: ["background", "0xff111111"] },
  shape: { color: ["background", "0xff111111"], border_color: ["line", "0xff00cfe6"], shadow_color: SHADOW },
  image: { border_color: ["line", "0xffdddddd"], shadow_color: SHADOW },
  "input-field": {
    inner_color: ["background", "0xffdddddd"],
    outer_color: ["line", "0xff111111", ":focus"],
    font_color: ["foreground", "0xff000000"],
    check_color: ["line", "0xff22cc88", ".good"],
    fail_color: ["foreground", "0xffcc2222", ".error"],
    capslock_color: ["line", undefined, ".warning"],
    numlock_color: ["line", undefined, ".warning"],
    bothlock_color: ["line", undefined, ".warning"],
    hide_input_base_color: ["line"],
    shadow_color: SHADOW,
  },
  label: { color: ["foreground", "0xffffffff"], shadow_color: SHADOW },
};
const GRADIENT_KEY = /^(?:border|outer|check|fail|\w+lock)_color$/;
const MARKUP_KEY = /^(?:text|placeholder_text|fail_text|check_text|dots_text_format)$/;
const COLOR = /(rgba?\([^)]*\)|\b0x[\da-f]+|\$hypricer_\w+)/i;

export interface ColoredSetting {
  key: string;
  /** The value to write. */
  parts: OverlayLine["parts"];
  colors: ColorLayer[];
  isMarkup: boolean;
}

export function colorsOf({ type, settings }: Widget, { pins = {} }: AnalysisRequest): ColoredSetting[] {
  const slot = ([purpose, , state]: ColorKey, given: Partial<ColorSlot>, place?: SourceLocation): ColorLayer => {
    const { rgb = [128, 128, 128], alpha = 1 } = given;
    // An unused default must not decide which colour is the accent.
    const selectors = place || state === ".error" ? [type + (state ?? "")] : [];
    const pin = pins[rgbToHex(rgb)];
    return { paint: { purpose, rgb, alpha, pin, selectors, onWallpaper: false, place, ...given }, alpha };
  };

  function fromValue(key: string, kind: ColorKey, text: string, place?: SourceLocation): ColoredSetting | undefined {
    const found: ColoredSetting = { key, parts: [], colors: [], isMarkup: false };
    for (const [at, word] of text.split(COLOR).entries()) {
      const [role, argb] = [/^\$hypricer_(\w+)$/.exec(word)?.[1], parseInteger(word)];
      if (at % 2 === 0 || role) {
        if (!role && !(GRADIENT_KEY.test(key) ? /^\s*(?:-?\d+deg)?$/ : /^$/).test(word)) return undefined;
        if (role) found.colors.push(slot(kind, { pin: role, named: true }, place));
        found.parts.push(word);
        continue;
      }
      if (argb === undefined) return undefined;
      const { r, g, b, a } = colorFromInteger(argb);
      const color = slot(kind, { rgb: [r, g, b], alpha: a / 255 }, place);
      if (a > 0) found.colors.push(color);
      found.parts.push(a > 0 ? { ...color, original: word, notation: "hyprlang" } : word);
    }
    return text === "" ? undefined : found;
  }

  function fromMarkup(key: string, { text, place }: Setting): ColoredSetting {
    const found: ColoredSetting = { key, parts: [], colors: [], isMarkup: true };
    let from = 0;
    for (const { color: given, isBackground, word, start } of findMarkupColors(text)) {
      const state = key === "fail_text" ? ".error" : undefined;
      const color = slot([isBackground ? "background" : "foreground", undefined, state], given, place);
      found.colors.push(color);
      found.parts.push(escapeHashes(text.slice(from, start)));
      found.parts.push({ ...color, original: escapeHashes(word), notation: "hyprlang-markup" });
      from = start + word.length;
    }
    // The comment keeps a final backslash from joining the next line.
    found.parts.push(escapeHashes(text.slice(from)), text.endsWith("\\") ? " #" : "");
    return found;
  }

  const colors = Object.entries(COLOR_KEYS[type]).flatMap(([key, kind]) => {
    const setting = settings.get(key);
    const given = setting && fromValue(key, kind, setting.text, setting.place);
    // A colour that hyprlock cannot read leaves the default, but such a gradient is transparent.
    return given ?? (setting && GRADIENT_KEY.test(key) ? undefined : fromValue(key, kind, kind[1] ?? "")) ?? [];
  });
  // Our names are not defined yet where the user's file has them, so these settings are repeated too.
  const others = [...settings].flatMap(([key, setting]) => {
    const usesName = setting.text.includes("$hypricer_") && !(key in COLOR_KEYS[type]);
    const markup = (MARKUP_KEY.test(key) || usesName) && fromMarkup(key, setting);
    return markup && (markup.colors.length > 0 || usesName) ? markup : [];
  });
  return [...colors, ...others];
}
