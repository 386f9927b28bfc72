import { colorProblems } from "../../../cli/actions/setup/overrides/color-problems.ts";
import { ourColorKeys } from "../../../cli/actions/setup/overrides/find-overrides.ts";
import { EVERY_KEY, type Setting } from "../../../cli/actions/setup/overrides/read-settings.ts";
import { shellStartupFiles } from "../../../cli/actions/setup/overrides/shell-files.ts";
import type { SetupTarget } from "../../../cli/actions/setup/setup-target.ts";
import { type Problem, warning } from "../../../runtime/base/problem.ts";
import { FilesAfterEdits } from "../../../runtime/outputs/apps/includes/find-includes.ts";

/** A shell's assignment, up to the first line end that is neither quoted nor escaped. */
const ASSIGNMENT =
  /^[^#\n]*?\bFZF_DEFAULT_OPTS(_FILE)?(?:\+?=|:| +(?=["'\\$-]))((?:"(?:\\[\s\S]|[^"\\])*"|'[^']*'|\\[\s\S]|[^\n"'\\])*)/dgm;
const BASE_SCHEME = /^(?:dark|light|(?:base)?16|bw)$/;
const ATTRIBUTE = /^(?:regular|bold|dim|italic|underline|reverse)$/;

function colorsIn(options: string, offset: number, priority: number): Setting[] {
  return [...options.matchAll(/--color[= ]+["']?([^\s"'\\]+)/g)].flatMap(({ index, 1: list = "" }) =>
    list.split(",").flatMap((item) => {
      const [key = "", ...parts] = item.split(":");
      const setting = { key, value: parts.join(":"), start: offset + index, priority };
      if (BASE_SCHEME.test(item)) return { ...setting, key: EVERY_KEY };
      // An item with only attributes, such as `hl:bold`, keeps the colour.
      return parts.every((part) => ATTRIBUTE.test(part)) ? [] : setting;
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

export function overridingFiles({ configs }: SetupTarget): string[] {
  return shellStartupFiles().filter((file) => !configs.includes(file));
}

/** The variable may come from a file that only running the shell would find. */
export function problems(target: SetupTarget): Problem[] {
  const [draft, set] = [new FilesAfterEdits(), colorsIn(process.env.FZF_DEFAULT_OPTS ?? "", 0, 1)];
  const ours = [EVERY_KEY, ...(set.length > 0 ? ourColorKeys(target, draft) : [])];
  if (!set.some(({ key }) => ours.includes(key)) || colorProblems(target, draft).length > 0) return [];
  const message = "fzf uses the colours in this shell's FZF_DEFAULT_OPTS, not the theme's.";
  return [warning("colors-overridden", message, "Remove --color where that variable is set, and open a new shell.")];
}
