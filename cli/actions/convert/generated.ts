// Which of a config's files another tool writes.

import { basename, dirname, join, resolve } from "node:path";
import { followLinks, readIfThere } from "../../../runtime/base/files.ts";
import { cacheHome, configHome, expandHome } from "../../../runtime/base/paths.ts";
import { flatten, type Node, type SourcedFile } from "../../../runtime/languages/hyprlang/nodes.ts";

const PLACES =
  /\/(?:\.cache|\.local\/state|wal|wallust|matugen|generated|current\/theme)\/|\/[\w-]*(?:wallust|matugen|wallbash)[\w-]*\.conf$/i;
const NOTICE = /generated|do(?: not|n't) (?:edit|modify)|be overwritten/i;
/** As pywal, matugen and wallbash name their colours. */
const NAMES = /^(?:color15|on_?primary_?container|wallbash_pry1)$/i;

/** What matugen's and wallust's own configs say that they write. */
function toolOutputs(): Set<string> {
  const outputs = ["matugen/config.toml", "wallust/wallust.toml"].flatMap((name) => {
    const config = join(configHome(), name);
    const named = (readIfThere(config) ?? "").matchAll(/^[^#\n]*\b(?:output_path|target)\s*=\s*["']([^"'\n]+)/gm);
    return [...named].map(([, path = ""]) => followLinks(resolve(dirname(config), expandHome(path))));
  });
  return new Set(outputs);
}

/** `read_colors` knows no conditions. */
export function canBeFollowed(file: SourcedFile): boolean {
  return hasColors(file) && !file.nodes.some(({ raw }) => /^\s*#\s*hyprlang\s+if\b/.test(raw));
}

function hasColors({ nodes }: SourcedFile): boolean {
  return nodes.some((node) => "value" in node && /^(?:rgb|0x|[\da-f]{6}$)/i.test(node.value));
}

/** It may be generated, and nothing shows that. */
export function isOnlyColors(file: SourcedFile): boolean {
  return /colou?r/i.test(basename(file.path)) && hasColors(file);
}

export function generatedFiles(nodes: readonly Node[]): Set<SourcedFile> {
  const outputs = toolOutputs();
  const files = flatten(nodes).flatMap((node) => (node.kind === "source" ? node.files : []));
  return new Set(
    files.filter(({ path, nodes: lines }) => {
      const real = followLinks(path);
      const body = lines.findIndex(({ kind }) => kind !== "comment" && kind !== "blank");
      return (
        outputs.has(real) ||
        [path, real].some((each) => PLACES.test(each) || each.startsWith(`${cacheHome()}/`)) ||
        // Above a `source`, such words may be about that file.
        (!lines.some(({ raw }) => /^\s*source\s*=/.test(raw)) &&
          lines.slice(0, body).some(({ raw }) => NOTICE.test(raw))) ||
        lines.some((node) => node.kind === "variable" && NAMES.test(node.name))
      );
    }),
  );
}
