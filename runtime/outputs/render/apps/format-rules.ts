// The config format of an app: how it is parsed, which colours it accepts, and where outside text is allowed. Each app
// has its rules in its format.ts.

import { appCodeModules, loadAppCode } from "../../../system/app-code.ts";
import { type AppFormat, type FileFormat, GENERAL_FORMATS, type GeneralFormat } from "../../../theme/template-types.ts";
import type { Escape } from "./escapes.ts";
import type { StatementReader } from "./statement-readers.ts";

/**
 * What outside text may be at one position in a file:
 * - an escape function: any text, after escaping;
 * - `name`: one word, such as a file's name in a folder that the template chose;
 * - `code`: only a number, a colour or a boolean, because the app may run the text as a command.
 */
export type OutsideTextPolicy = Escape | "name" | "code";

export interface AppFormatRules {
  /** Patterns for the word that identifies the app in a path, and for the names of its config files. */
  detect: { word: string; files: RegExp };
  /** The general format that decides how comments, params and colours are handled. */
  syntax: Exclude<GeneralFormat, "hyprlang">;
  /** How the app accepts a translucent colour: `#rrggbbaa` or `rgba(…)`. If unset, the alpha is left out. */
  alpha?: "hex" | "css";
  read: StatementReader;
  /** The first row that matches the statement applies. If no row matches, the position is `code`. */
  places: Array<[Pick<RegExp, "test">, OutsideTextPolicy]>;
  /** Quotes the escaped text, if `syntax` does not. */
  quote?: Escape;
}

/** `kitty/format.ts` is the format `kitty`, and `wezterm/format-lua.ts` is `wezterm-lua`. */
export function appFormats(): AppFormat[] {
  return appCodeModules().flatMap((path) =>
    path.includes("/format") ? (path.replace("/format", "") as AppFormat) : [],
  );
}

const rulesByFormat = new Map<AppFormat, AppFormatRules>();

function loadRules(format: AppFormat): AppFormatRules {
  return (loadAppCode(format.replace(/(?=-)|$/, "/format")) as { rules: AppFormatRules }).rules;
}

export function formatRulesOf(format: AppFormat): AppFormatRules {
  return rulesByFormat.getOrInsertComputed(format, loadRules);
}

export function isAppFormat(format: FileFormat | undefined): format is AppFormat {
  return format !== undefined && !GENERAL_FORMATS.includes(format as GeneralFormat);
}

/** Returns the general format that an app's format is based on. A general format is returned unchanged. */
export function baseFormatOf<Given extends FileFormat>(
  format: Given,
): Exclude<Given, AppFormat> | AppFormatRules["syntax"] {
  return isAppFormat(format) ? formatRulesOf(format).syntax : (format as Exclude<Given, AppFormat>);
}

export function templateFormats(): FileFormat[] {
  return [...GENERAL_FORMATS, ...appFormats()];
}
