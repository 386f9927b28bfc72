// Tests the keys of an untrusted theme's theme.toml, by their declarations. A key with no `untrusted` rule counts as code.

import { declarationAt, type TrustTest } from "../../../../codegen/schema/setting-rules.ts";
import { Theme } from "../../../../codegen/schema/theme.ts";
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

function testFor(path: readonly string[]): TrustTest | undefined {
  return declarationAt(Theme, path)?.rules.untrusted;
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
  if (test === "any" || test === undefined) return test === "any";
  if (test === "option") {
    const [name, text] = [
      toHyprlangOption(declarationAt(Theme, path)?.rest.join(".") ?? "", ANY_VERSION_DIALECT),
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
  return (
    path.includes("params") && testFor(path) === "plain" && [value].flat().some((each) => typeof each === "string")
  );
}

export function formatSetting({ path, value }: ThemeSetting): string {
  return `${path.join(".")} = ${typeof value === "string" ? value : JSON.stringify(value)}`;
}
