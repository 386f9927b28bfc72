// Finds what kinds of things a component sets. A topic is a category of options such as `decoration:blur`, a keyword
// such as `bind`, or a variable such as `$terminal`. The file is only scanned, because it may contain tags.

import { hasExtension } from "../../../../runtime/base/file-names.ts";
import { logicalLines, splitComment } from "../../../../runtime/languages/hyprlang/lines.ts";
import { expandOneLineBlock } from "../../../../runtime/languages/hyprlang/one-line-blocks.ts";
import { findHlCalls, type TableField } from "../../../../runtime/languages/lua/find-hl-calls.ts";

/** The keywords and Lua functions that have the same topic as a keyword with another name. */
const SAME_TOPIC: Array<[names: RegExp, topic: string]> = [
  [/^(?:unbind|bind[a-z]*)$/, "bind"],
  [/^(?:bezier|curve|animations:(?:animation|bezier))$/, "animation"],
  [/^(?:window_rule|windowrule.*)$/, "windowrule"],
  [/^(?:layer_rule|layerrule.*)$/, "layerrule"],
  [/^workspace_rule$/, "workspace"],
  [/^exec/, "exec"],
];

function topicOf(name: string): string {
  const topic = SAME_TOPIC.find(([names]) => names.test(name))?.[1];
  return topic ?? name.replace(/:[^:]*$/, "");
}

function hyprlangNames(text: string): string[] {
  const [names, categories]: [string[], string[]] = [[], []];
  const lines = logicalLines(text).map((line) => splitComment(line.text.replace(/\{\{.*?\}\}/g, "0")).code);
  for (const line of lines.flatMap((code) => expandOneLineBlock(code) ?? code)) {
    const [, key, sign] = /^\s*([^\s={]+)\s*([={])/.exec(line) ?? [];
    if (key && sign === "{") categories.push(key);
    else if (key) names.push(key.startsWith("$") ? key : [...categories, key.replaceAll(".", ":")].join(":"));
    else if (line.trim() === "}") categories.pop();
  }
  return names;
}

function luaOptionNames(fields: TableField[]): string[] {
  return fields.flatMap(({ key, fields: inner }) =>
    inner?.length ? luaOptionNames(inner).map((name) => `${key}:${name}`) : key.replaceAll(".", ":"),
  );
}

function luaNames(text: string): string[] {
  return findHlCalls(text).flatMap(({ name, fields }) => (name === "config" ? luaOptionNames(fields) : name));
}

export function componentTopics(file: string, text: string): Set<string> {
  return new Set((hasExtension(file, ".lua") ? luaNames(text) : hyprlangNames(text)).map(topicOf));
}
