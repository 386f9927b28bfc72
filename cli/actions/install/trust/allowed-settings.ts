// The allow list for an untrusted theme's theme.toml. A key that is not listed here counts as code.

import { isTable, type Table } from "../../../../runtime/base/object-helpers.ts";
import { ANY_VERSION_DIALECT, toHyprlangOption } from "../../../../runtime/languages/hyprland/dialect.ts";
import { formatOptionValue } from "../../../../runtime/theme/logic/validate-tag-result.ts";
import { isAllowedUntrusted, RULE_KEYWORD_REGEX } from "./allowed-hyprlang-lines.ts";

/** Each method checks whether the file or theme that a key names is free of code too. */
export interface ReferenceTrustChecks {
  template(path: string): boolean;
  component(id: string): boolean;
  picture(given: string): boolean;
  scheme(given: string): boolean;
  parent(theme: string): boolean;
}

export interface ThemeSetting {
  path: string[];
  value: unknown;
}

/** Text that stays a single value wherever it is inserted. A # may only start a colour, because tmux runs `#(...)`. */
const PLAIN = /^(?:[\p{L}\p{N} _.,%()*+-]|#(?=[\da-fA-F]))*$/u;
const TAGS_AND_VARIABLES = /\{\{[\w .+*/$-]*\}\}|\$\w+/g;

/** A monitor's name goes into requests to the wallpaper tool. A description is only compared. */
const MONITOR = /^(?:\w[\w-]*|desc:.*)$/;

const PALETTE = "(?:palette|(?:scene|monitor|workspace)/[^/]+/palette)";
const BY_MODE = "(?:/dark|/light)?";

type Test = "any" | "plain" | "option" | "never" | keyof ReferenceTrustChecks;

/** Each pattern matches a key's path, joined with `/`. The first row that matches decides. */
const ALLOWED: Array<[RegExp, Test]> = (
  [
    ["meta/(?:name|description|version|author|inputs)|inputs|apps|scenes", "any"],
    ["meta/template", "template"],
    ["extends", "parent"],
    ["static/[^/]+|scene/[^/]+/components", "component"],
    ["params/[^/]+/(?:description|min|max)", "any"],
    ["params/[^/]+(?:/default)?|desktop/.+", "plain"],
    [`${PALETTE}/logic`, "never"],
    [`${PALETTE}/scheme${BY_MODE}`, "scheme"],
    [`${PALETTE}/image|(?:wallpaper/image|(?:monitor|workspace)/[^/]+/wallpaper)${BY_MODE}`, "picture"],
    [`${PALETTE}/[^/]+|wallpaper/(?:every|primary|tool)`, "any"],
    ["scene/[^/]+/(?:description|enabled|after|linger|fade|timeout|when(?:/.+)?)", "any"],
    ["(?:scene|monitor|workspace)/[^/]+/options/.+", "option"],
  ] as const
).map(([pattern, test]) => [new RegExp(`^(?:${pattern})$`), test]);

function testFor(path: readonly string[]): Test {
  const key = path.map((part) => part.replace(/[/\n\r\u2028\u2029]/g, "?")).join("/");
  return ALLOWED.find(([pattern]) => pattern.test(key))?.[1] ?? "never";
}

export function flattenSettings(table: Table, above: string[] = []): ThemeSetting[] {
  return Object.entries(table).flatMap(([key, value]) => {
    const path = [...above, key];
    // A gradient or a set of four gaps is written as a table, but is a single value.
    const whole = !isTable(value) || (testFor(path) === "option" && formatOptionValue(value) !== undefined);
    return whole ? [{ path, value }] : flattenSettings(value, path);
  });
}

export function isAllowedSetting({ path, value }: ThemeSetting, checks: ReferenceTrustChecks): boolean {
  const test = testFor(path);
  if (path[0] === "monitor" && !MONITOR.test(path[1] ?? "")) return false;
  if (test === "any" || test === "never") return test === "any";
  if (test === "option") {
    const [name, text] = [
      toHyprlangOption(path.slice(3).join("."), ANY_VERSION_DIALECT),
      formatOptionValue(value) ?? "\n",
    ];
    const bare = text.replace(TAGS_AND_VARIABLES, "").replace(TAGS_AND_VARIABLES, "");
    return !RULE_KEYWORD_REGEX.test(name) && isAllowedUntrusted([name, text]) && PLAIN.test(bare);
  }
  return [value]
    .flat()
    .every((each) =>
      test === "plain"
        ? typeof each !== "object" && PLAIN.test(String(each))
        : typeof each === "string" && checks[test](each),
    );
}

/** A param's text is inserted into commands unchanged, so in a theme that has code it counts as code. */
export function isTextParam({ path, value }: ThemeSetting): boolean {
  return path[0] === "params" && testFor(path) === "plain" && [value].flat().some((each) => typeof each === "string");
}

export function formatSetting({ path, value }: ThemeSetting): string {
  return `${path.join(".")} = ${typeof value === "string" ? value : JSON.stringify(value)}`;
}
