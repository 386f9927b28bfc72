// Finds the styles in a starship config, and what each of their colours means. This does not depend on the palette.

import { hexToRgb, rgbToHex } from "../../../runtime/base/color.ts";
import { getNested, getOwn } from "../../../runtime/base/object-helpers.ts";
import { TERMINAL_ROLES } from "../../../runtime/base/palette-roles.ts";
import { tryOrUndefined } from "../../../runtime/base/problem.ts";
import { classifyColors } from "../../../runtime/outputs/apps/recolor/analysis/classify-colors.ts";
import type { ColorSlot, SheetAnalysis } from "../../../runtime/outputs/apps/recolor/analysis-types.ts";

/** One word of a style, such as `bold` or `bg:#769ff0`. */
export interface StyleWord {
  text: string;
  layer?: "fg" | "bg";
  /** Undefined for a colour that only starship knows, such as `prev_bg`. */
  color?: ColorSlot;
}

export interface Style {
  words: StyleWord[];
  /** The same words, with a variable such as `$style` replaced by its value. */
  expanded: StyleWord[];
  /** It draws the edge of a segment, which must keep that segment's colour. */
  isEdge: boolean;
}

export interface PromptConfig extends Pick<SheetAnalysis, "meanings" | "families"> {
  /** The whole file. */
  parts: Array<string | Style>;
  hasPalette: boolean;
}

const STRING = String.raw`"""(?:\\[\s\S]|[^\\])*?"{3,5}|'''[\s\S]*?'{3,5}|"(?:\\.|[^"\\\n])*"|'[^'\n]*'`;
const KEY = String.raw`(?:[\w.-]|"[^"\n]*"|'[^'\n]*')+`;
const TOML_TOKEN = new RegExp(
  String.raw`#.*|^[ \t]*\[+[ \t]*(?<table>${KEY})[ \t]*\]|(?<![\w.-])(?<key>${KEY})[ \t]*=|(?<string>${STRING})`,
  "gm",
);
/** The style of `[text](style)`. */
const GROUP_STYLE = /(?<=(?:\[(?<text>[^[\]]*))?(?<!\\)\]\()[^()]+(?=\))/g;
/** Block elements, triangles and Powerline's shapes, also as escapes. */
const ONLY_SHAPES = /^(?:[\s\u2580-\u259f\u25e2-\u25e5\ue0b0-\ue0d7]|\\u(?:25[89].|25e[2-5]|e0[b-d].))+$/i;
const ATTRIBUTE = /^(?:bold|italic|underline|dimmed|inverted|blink|hidden|strikethrough|\$.*)$/;
const STYLE_KEY = /(?:^|_)style(?:_|$)/;
const COMMAND_KEY = /^(?:command|when|shell)$/;

const pathOf = (key: string): string[] => key.replace(/["']/g, "").split(".");

/** A config that does not parse has no styles. starship then reports the mistake itself. */
export function findStyles(text: string): PromptConfig {
  const settings = tryOrUndefined(() => Bun.TOML.parse(text));
  const selected = String(getNested(settings, ["palette"]));
  const colors = new PromptColors(Object(getNested(settings, ["palettes", selected])));
  const parts: PromptConfig["parts"] = [];
  let [table, path, end]: [string[], string[], number] = [[], [], 0];

  function addStyle(start: number, style: string, isEdge = false): void {
    const module = path.slice(0, -1);
    const withValues = style.replace(/\$\{?(\w+)\}?/g, (whole, name) =>
      String(getNested(settings, [...module, name]) ?? whole),
    );
    const words = colors.read(style, module[0] === "directory");
    parts.push(text.slice(end, start), {
      words,
      expanded: withValues === style ? words : colors.read(withValues),
      isEdge,
    });
    end = start + style.length;
  }

  for (const { index, groups: { key, string, table: header } = {} } of settings ? text.matchAll(TOML_TOKEN) : []) {
    if (header) table = pathOf(header);
    if (key) path = [...table, ...pathOf(key)];
    const name = path.at(-1) ?? "";
    if (!string || COMMAND_KEY.test(name)) continue;
    // The names of the terminal's colours are in the modules' default styles.
    const isDefault = path[0] === "palettes" && path[1] === selected && terminalRole(name) !== undefined;
    const quotes = /^(?:"""|''')/.test(string) ? 3 : 1;
    if (isDefault || STYLE_KEY.test(name)) addStyle(index + quotes, string.slice(quotes, -quotes));
    else
      for (const style of string.matchAll(GROUP_STYLE))
        addStyle(index + style.index, style[0], ONLY_SHAPES.test(style.groups?.text ?? ""));
  }
  parts.push(text.slice(end));
  const hasPalette = ["palette", "palettes"].some((key) => getNested(settings, [key]) !== undefined);
  return { parts, hasPalette: hasPalette || !settings, ...classifyColors([...colors.slots.values()], []) };
}

/** starship calls magenta `purple`. */
function terminalRole(name: string): string | undefined {
  const role = /^\d+$/.test(name) ? TERMINAL_ROLES[Number(name)] : name.replace("-", "_").replace("purple", "magenta");
  return TERMINAL_ROLES.find((each) => each === role);
}

/** Returns the colour of a number from 16 to 255. */
function xtermColor(number: number): string {
  const level = (place: number): number => [0, 95, 135, 175, 215, 255][Math.floor((number - 16) / place) % 6] ?? 0;
  const grey = 8 + (number - 232) * 10;
  return rgbToHex(number < 232 ? [level(36), level(6), level(1)] : [grey, grey, grey]);
}

/** Each colour has one slot, so that a segment and its edges stay alike. */
class PromptColors {
  readonly slots = new Map<string, ColorSlot>();

  constructor(private readonly named: Record<string, unknown>) {}

  /** The background of the main module, or else its text, becomes the accent. */
  read(style: string, isMain = false): StyleWord[] {
    return (style.match(/\S+/g) ?? []).map((text) => {
      const [, prefix = "fg", name = ""] = /^(?:(fg|bg):)?(.*)/.exec(text.toLowerCase()) ?? [];
      if (ATTRIBUTE.test(name)) return { text };
      const color = this.slotOf(String(getOwn(this.named, name) ?? name).toLowerCase());
      color?.selectors.push(isMain && (prefix === "bg" || !style.includes("bg:")) ? ".active" : "");
      if (color && prefix === "bg") color.purpose = "background";
      return { text, layer: prefix === "bg" ? "bg" : "fg", color };
    });
  }

  private slotOf(value: string): ColorSlot | undefined {
    const role = terminalRole(value);
    const hex = !role && /^\d+$/.test(value) && Number(value) < 256 ? xtermColor(Number(value)) : value;
    if (!role && !/^#[\da-f]{6}$/.test(hex)) return undefined;
    const slot = { purpose: "foreground", rgb: hexToRgb(hex), alpha: 1, role, onWallpaper: false } as const;
    return this.slots.getOrInsert(role ?? hex, { ...slot, selectors: [] });
  }
}
