import {
  COLOR_LITERAL,
  EVERY_KEY,
  type PlacedSetting,
  type Setting,
} from "../../../cli/actions/setup/overrides/read-settings.ts";
import { linesWithOffsets } from "../../../runtime/languages/byte-preserving-edits.ts";
import { splitWords } from "../../../runtime/languages/shell/split-words.ts";

const THEME_PLUGIN =
  /theme|colou?rs|catppuccin|dracula|nord|gruvbox|tokyo|rose-pine|one-?dark|power(?:line|kit)?\b|kanagawa|ukiyo|everforest|solarized|base16|tinted|minimal-tmux-status|tmux2k|dotbar|nova\b|oasis|monokai/i;
/** The first 16 colours are the terminal's, which follow the palette. */
const FIXED_COLOR = /(?:fg|bg)=(?:#[\da-f]{6}|colou?r(?:1[6-9]|[2-9]\d|\d{3})|#\{)/i;

/** These options win over the style on the right, whichever is set last. */
function styleUnder(option: string, value: string): string | undefined {
  if (/^status-[fb]g$/.test(option)) return value === "default" ? undefined : "status-style";
  const [, part] = /^(status-left|status-right|window-status(?:-current)?(?=-format))/.exec(option) ?? [];
  return part && FIXED_COLOR.test(value) && /^[\w-]+(?:left|right|format)$/.test(option) ? `${part}-style` : undefined;
}

export function readSettings(content: string): Setting[] {
  const variables = new Map<string, string>();
  // A backslash continues a line. Spaces replace it, so that the offsets stay right.
  return linesWithOffsets(content.replace(/\\\n/g, "  ")).flatMap(({ text, start }): Setting[] => {
    const words = splitWords(text.replace(/\s(#[\da-f]{6})\b/i, ' "$1"')).words.map((word) => word.text);
    const [, name, given = ""] = /^(\w+)=(.*)/.exec(words.find((word) => word !== "%hidden") ?? "") ?? [];
    if (name) variables.set(name, given);
    const [command = "", option = "", written = ""] = words.filter((word) => !/^-[a-zA-Z]+$/.test(word));
    const value = written.replace(/\$\{?(\w+)\}?/g, (whole, each) => variables.get(each) ?? whole);
    const plugin = command.startsWith("run") ? option.replace(/^.*plugins\//, "") : option === "@plugin" && value;
    if (plugin && THEME_PLUGIN.test(plugin))
      return [{ key: EVERY_KEY, value, start, priority: 1, fix: "Remove this plugin, which draws its own colours." }];
    if (!/^set(?:w|-option|-window-option)?$/.test(command)) return [];
    const style = styleUnder(option, value);
    if (style) return [{ key: style, value, start, priority: 1 }];
    const isAdded = words.some((word) => /^-\w*a/.test(word));
    return isAdded && !COLOR_LITERAL.test(value) ? [] : [{ key: option, value, start }];
  });
}

/** An `@` option that no known file sets comes from a plugin or a script, so it does not have one of our colours. */
export function rankSettings(settings: PlacedSetting[]): PlacedSetting[] {
  const unset = settings.flatMap((each) =>
    (each.value.match(/@[\w-]+/g) ?? []).map((key) => ({ ...each, key, value: "", priority: -1 })),
  );
  return [...unset.filter(({ key }) => !key.startsWith("@hypricer_")), ...settings];
}
