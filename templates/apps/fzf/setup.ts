import { dirname } from "node:path";
import { expandShellWord } from "../../../cli/actions/setup/overrides/hyprland-commands.ts";
import { EVERY_KEY, type Setting } from "../../../cli/actions/setup/overrides/read-settings.ts";
import type { SetupTarget } from "../../../cli/actions/setup/setup-target.ts";
import { readIfThere } from "../../../runtime/base/files.ts";
import { filesMatching } from "../../../runtime/outputs/apps/includes/find-includes.ts";

const MOST_FILES = 200;
/** A shell's assignment, up to the first line end that is neither quoted nor escaped. */
const ASSIGNMENT =
  /^[^#\n]*?\bFZF_DEFAULT_OPTS(_FILE)?(?:\+?=|:| +(?=["'\\$-]))((?:"(?:\\[\s\S]|[^"\\])*"|'[^']*'|\\[\s\S]|[^\n"'\\])*)/dgm;

function colorsIn(options: string, offset: number, priority: number): Setting[] {
  return [...options.matchAll(/--color[= ]+["']?([^\s"'\\]+)/g)].flatMap(({ index, 1: list = "" }) =>
    list.split(",").flatMap((item) => {
      const [key = "", ...parts] = item.split(":");
      const setting = {
        key: parts.length > 0 ? key : EVERY_KEY,
        value: parts.join(":"),
        start: offset + index,
        priority,
      };
      // An item with only attributes, such as `hl:bold`, keeps the colour.
      const isStyle =
        parts.length > 0 && parts.every((part) => /^(?:regular|bold|dim|italic|underline|reverse)$/.test(part));
      return key === "" || isStyle ? [] : setting;
    }),
  );
}

/** fzf reads FZF_DEFAULT_OPTS after our file, wherever the shell sets it. */
export function readSettings(content: string, _: unknown, file: string): Setting[] {
  if (file.endsWith(".opts")) return colorsIn(content, 0, 0);
  // fish stores its universal variables with escapes. The offsets shrink, but stay on the variable's line.
  const text = content.replace(/(?<=^SETUVAR .*FZF_DEFAULT_OPTS.*)\\x([\da-f]{2})/gm, (_, hex) =>
    String.fromCharCode(Math.max(Number.parseInt(hex, 16), 32)),
  );
  return [...text.matchAll(ASSIGNMENT)].flatMap(({ 1: ofFile, 2: value = "", indices }) => {
    const start = indices?.[2]?.[0] ?? 0;
    if (!ofFile) return colorsIn(value, start, 1);
    const fix = "fzf reads only one options file. Put your own options in FZF_DEFAULT_OPTS, and remove this line.";
    return value.includes("fzf.opts") ? [] : { key: EVERY_KEY, value, start, priority: 1, fix };
  });
}

/** The files that the shells' configs source. */
export function overridingFiles({ configs }: SetupTarget): string[] {
  const files = new Set(configs);
  for (const file of files)
    for (const [, word = ""] of (readIfThere(file) ?? "").matchAll(/^[^#\n]*?(?<=^|\s)(?:source|\.|in) +(\S+)/gm)) {
      const path = expandShellWord(word.replace(/["';]/g, ""), { ZDOTDIR: dirname(file) });
      if (path.startsWith("/") && files.size < MOST_FILES) for (const each of filesMatching(path)) files.add(each);
    }
  return [...files].filter((file) => !configs.includes(file));
}
