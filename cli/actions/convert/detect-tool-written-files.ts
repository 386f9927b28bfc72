// Detects which files of a config are written by another tool.

import { basename, dirname, join, resolve } from "node:path";
import { followLinks, readIfThere } from "../../../runtime/base/files.ts";
import { cacheHome, configHome, expandHome } from "../../../runtime/base/paths.ts";
import { flatten, type Node, type SourcedFile } from "../../../runtime/languages/hyprlang/nodes.ts";

const GENERATED_PATH =
  /\/(?:\.cache|\.local\/state|wal|wallust|matugen|generated|current\/theme)\/|\/[\w-]*(?:wallust|matugen|wallbash)[\w-]*\.conf$/i;
const NOTICE = /generated|do(?: not|n't) (?:edit|modify)|be overwritten/i;
/** Colour names that pywal, matugen and wallbash use. */
const GENERATED_COLOR_NAME = /^(?:color15|on_?primary_?container|wallbash_pry1)$/i;

/** Returns the output files that the configs of matugen and wallust name. */
function toolOutputs(): Set<string> {
  const outputs = ["matugen/config.toml", "wallust/wallust.toml"].flatMap((name) => {
    const config = join(configHome(), name);
    const named = (readIfThere(config) ?? "").matchAll(/^[^#\n]*\b(?:output_path|target)\s*=\s*["']([^"'\n]+)/gm);
    return [...named].map(([, path = ""]) => followLinks(resolve(dirname(config), expandHome(path))));
  });
  return new Set(outputs);
}

/** Whether the Lua can read this file's colours at each reload. `read_colors` does not support conditions. */
export function canReadColorsOnReload(file: SourcedFile): boolean {
  return hasColors(file) && !file.nodes.some(({ raw }) => /^\s*#\s*hyprlang\s+if\b/.test(raw));
}

function hasColors({ nodes }: SourcedFile): boolean {
  return nodes.some((node) => "value" in node && /^(?:rgb|0x|[\da-f]{6}$)/i.test(node.value));
}

/** Such a file may be generated, even though nothing in it says so. */
export function looksLikeColorFile(file: SourcedFile): boolean {
  return /colou?r/i.test(basename(file.path)) && hasColors(file);
}

export function findToolWrittenFiles(nodes: readonly Node[]): Set<SourcedFile> {
  const outputs = toolOutputs();
  const files = flatten(nodes).flatMap((node) => (node.kind === "source" ? node.files : []));
  return new Set(
    files.filter(({ path, nodes: lines }) => {
      const real = followLinks(path);
      const body = lines.findIndex(({ kind }) => kind !== "comment" && kind !== "blank");
      return (
        outputs.has(real) ||
        [path, real].some((each) => GENERATED_PATH.test(each) || each.startsWith(`${cacheHome()}/`)) ||
        // In a file that has a `source` line, the notice may be about the sourced file.
        (!lines.some(({ raw }) => /^\s*source\s*=/.test(raw)) &&
          lines.slice(0, body).some(({ raw }) => NOTICE.test(raw))) ||
        lines.some((node) => node.kind === "variable" && GENERATED_COLOR_NAME.test(node.name))
      );
    }),
  );
}
