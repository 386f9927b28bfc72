// The colours of the two packages of schemes, by our roles.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { listIfThere } from "../../../runtime/base/files.ts";
import { defined } from "../../../runtime/base/records.ts";
import { contrast, toOklch, tryColor } from "../../../runtime/theme/palette/color.ts";
import type { Colors } from "../../../runtime/theme/palette/derive.ts";
import { LEAST_CONTRAST, MIN_CONTRAST } from "../../../runtime/theme/palette/pairs.ts";
import { TERMINAL_ROLES } from "../../../runtime/theme/palette/roles.ts";
import { slug } from "../../../runtime/theme/palette/schemes/catalog.ts";
import { packageFolder } from "../../assets.ts";

const SCHEME_PACKAGES = { terminal: "@electerm/electerm-themes", editor: "tm-themes" } as const;

/** It is under the GPL. */
const NOT_OURS_TO_GIVE = ["aurora-x"];
const HUES = ["red", "green", "yellow", "blue", "magenta", "cyan"];
/** In OKLCH. Under this, a colour is a grey. */
const LEAST_CHROMA = 0.05;

const camel = (role: string): string => role.replace(/_(.)/, (_, letter) => letter.toUpperCase());
const pascal = (role: string): string => camel(role).replace(/^./, (letter) => letter.toUpperCase());

/** `OneHalfDark` is `one-half-dark`, and `Dracula+` is `dracula-plus`. */
function nameOf(file: string): string {
  const stem = file
    .replace(/\.\w+$/, "")
    .replace(/^iTerm/, "iterm")
    .replace(/^HaX0R/, "hax0r");
  return slug(stem.replace(/(?<=[a-z])(?=[A-Z])/g, " ").replace("+", " plus")).replace("git-hub", "github");
}

function filesOf(kind: keyof typeof SCHEME_PACKAGES, folder: string): Array<[name: string, text: string]> {
  const path = join(packageFolder(SCHEME_PACKAGES[kind]), folder);
  return listIfThere(path).map((file) => [nameOf(file), readFileSync(join(path, file), "utf8")]);
}

/** Over `ground`, where it lets that through. */
function opaque(text: string | undefined, ground = "#000000"): string | undefined {
  const color = text && tryColor(text);
  if (!color || color.length === 7) return color || undefined;
  const [over, under] = [Buffer.from(color.slice(1), "hex"), Buffer.from(ground.slice(1), "hex")];
  const share = (over[3] ?? 255) / 255;
  return `#${Buffer.from(under.map((byte, at) => Math.round(byte + ((over[at] ?? 0) - byte) * share))).toString("hex")}`;
}

/** A terminal has no accent. The first of `hints` and its hues that stands out is taken for it. */
function withAccents(found: Record<string, string | undefined>, hints: Array<string | undefined>): Colors {
  const colors = defined(found);
  const { background = "", text = "", selection } = colors;
  const hues = ["blue", "magenta", "cyan", "green", "yellow", "red"].flatMap((hue) => [
    colors[hue],
    colors[`bright_${hue}`],
  ]);
  const vivid = [...hints, ...hues].flatMap((color) => (color && toOklch(color).c >= LEAST_CHROMA ? color : []));
  const reaching = (least: number): string[] => vivid.filter((color) => contrast(color, background) >= least);
  const [accent, ...others] = [...reaching(MIN_CONTRAST), ...reaching(LEAST_CONTRAST)];
  const apart = (color: string): boolean =>
    Math.abs(((toOklch(color).h - toOklch(accent ?? "").h + 540) % 360) - 180) > 25;
  const secondary = others.find(apart);
  // Many were made for selected text in another colour, which the package lacks.
  if (selection && (contrast(selection, text) < MIN_CONTRAST || contrast(selection, background) < 1.1))
    delete colors.selection;
  return { ...colors, ...(accent && { accent }), ...(secondary && { secondary }) };
}

/** By name. Each is read when it is asked for. */
export function terminalSchemes(): Map<string, () => Colors> {
  const read = (text: string): Colors => {
    const keys = new Map([...text.matchAll(/^terminal:(\w+)=(.*)$/gm)].map(([, key, value]) => [key, value?.trim()]));
    const background = opaque(keys.get("background"));
    const at = (key: string): string | undefined => opaque(keys.get(key), background);
    const terminal = Object.fromEntries(TERMINAL_ROLES.map((role) => [role, at(camel(role))]));
    const cursor = at("cursor") === at("foreground") ? undefined : at("cursor");
    return withAccents({ background, text: at("foreground"), selection: at("selection"), ...terminal }, [cursor]);
  };
  return new Map(filesOf("terminal", "dist/themes").map(([name, text]) => [name, () => read(text)]));
}

/** Those that have a terminal's colours. */
export function editorSchemes(): Map<string, () => Colors> {
  const themes = filesOf("editor", "themes").flatMap(([name, text]): Array<[string, () => Colors]> => {
    const keys: Record<string, string | undefined> = JSON.parse(text).colors ?? {};
    if (NOT_OURS_TO_GIVE.includes(name) || HUES.some((hue) => !keys[`terminal.ansi${pascal(hue)}`])) return [];
    const read = (): Colors => {
      const background = opaque(keys["editor.background"]);
      const at = (key: string): string | undefined => opaque(keys[key], background);
      const terminal = Object.fromEntries(TERMINAL_ROLES.map((role) => [role, at(`terminal.ansi${pascal(role)}`)]));
      const ink = at("editor.foreground") ?? at("terminal.foreground");
      const hints = [at("textLink.foreground"), at("button.background")];
      return withAccents({ background, text: ink, selection: at("editor.selectionBackground"), ...terminal }, hints);
    };
    return [[name, read]];
  });
  return new Map(themes);
}
