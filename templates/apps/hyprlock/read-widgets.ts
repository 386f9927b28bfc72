// Reads the widgets of a hyprlock config, and numbers them as hyprlang does.

import { dirname } from "node:path";
import { followLinks, readLatin1IfThere, statIfThere } from "../../../runtime/base/files.ts";
import { home } from "../../../runtime/base/paths.ts";
import type { SourceLocation } from "../../../runtime/base/problem.ts";
import { Variables } from "../../../runtime/languages/hyprlang/expand-variables.ts";
import { splitComment, trim } from "../../../runtime/languages/hyprlang/lines.ts";
import { type BaseNode, flatten, fullName, type Node } from "../../../runtime/languages/hyprlang/nodes.ts";
import { Reader } from "../../../runtime/languages/hyprlang/reader.ts";
import { absolutePattern } from "../../../runtime/languages/hyprlang/source-paths.ts";
import { isGeneratedFile, type OnFile } from "../../../runtime/outputs/apps/recolor/analysis/read-sheet.ts";

/** In the order in which hyprlock draws those with the same `zindex`. */
export const WIDGET_TYPES = ["background", "shape", "image", "input-field", "label"] as const;

export interface Setting {
  /** As hyprlock gets it. */
  value: string;
  /** With escapes, and with the names of environment variables, which may differ when hyprlock runs. */
  text: string;
  place: SourceLocation;
}

export interface Widget {
  type: (typeof WIDGET_TYPES)[number];
  /** hyprlang counts all widgets from 1. Undefined if our file cannot change the widget. */
  number?: number;
  settings: Map<string, Setting>;
  afterOurFile: boolean;
}

export interface LockConfig {
  widgets: Widget[];
  includesOurFile: boolean;
}

/** The config may also source the file of another output, for its variables. */
const isOurFile = (path: string): boolean => followLinks(path).endsWith("hyprlock.conf") && isGeneratedFile(path);

/** hyprlock skips the lines that it cannot read, and so does this. */
export function readWidgets(main: string, onFile: OnFile): LockConfig {
  onFile(main);
  const reader = new Reader({ environment: process.env, skipSource: isOurFile });
  const nodes = statIfThere(main) ? flatten(reader.readFile(main).nodes) : [];
  const variables = new Variables({}, false);
  const textOf = ({ raw }: BaseNode): string =>
    variables.expand(trim(splitComment(raw).code.replace(/^[^=]*=/, "")), [], false);
  const config: LockConfig = { widgets: [], includesOurFile: false };
  let [count, isUnknownBlock] = [0, false];
  let open = new Map<string, Widget>();
  for (const node of nodes) {
    for (const path of sourcedPaths(node)) {
      if (isOurFile(path)) config.includesOurFile = true;
      else onFile(path);
    }
    // hyprlang takes a byte order mark for a part of the first name.
    const hasMark = node.line === 1 && readLatin1IfThere(node.file)?.startsWith("\xef\xbb\xbf") === true;
    if (node.kind === "open" && node.depth === 0) [open, isUnknownBlock] = [new Map(), hasMark];
    if (node.kind === "close" && node.depth === 0) [open, isUnknownBlock] = [new Map(), false];
    if (node.kind === "variable") variables.set(node.name, textOf(node));
    if (node.kind !== "assignment" || isUnknownBlock) continue;
    const [, name, ownKey, key = ""] = /^([\w-]+)(\[.*\])?:(\w+)$/.exec(fullName(node)) ?? [];
    const type = WIDGET_TYPES.find((each) => each === name);
    if (!type) continue;
    const widget = open.getOrInsertComputed(`${type}${ownKey}`, () => {
      const afterOurFile = config.includesOurFile;
      const added = { type, number: ownKey || afterOurFile ? undefined : ++count, settings: new Map(), afterOurFile };
      config.widgets.push(added);
      return added;
    });
    widget.settings.set(key, { value: node.value, text: textOf(node), place: { file: node.file, line: node.line } });
  }
  return config;
}

/** Includes the files that do not exist yet, and the folder of a pattern. */
function sourcedPaths(node: Node): string[] {
  const isMissing = node.kind === "invalid" && node.code === "missing-source";
  if (node.kind !== "source" && !isMissing) return [];
  const written = trim(splitComment(node.raw).code.replace(/^[^=]*=/, "")).replace(/^\$HOME\b/, "~");
  const pattern = node.kind === "source" ? node.pattern : absolutePattern(written, node.file, home());
  const files = node.kind === "source" ? node.files.map(({ path }) => path) : [];
  return [...files, /[*?]/.test(pattern) ? dirname(pattern) : pattern];
}
