// Reads the session files that the previous daemon left, which Hyprland has loaded when this daemon starts.

import { type Language, sessionFile } from "../../base/paths.ts";
import { hyprlandReader } from "../../languages/hyprland/config-reader.ts";
import type { Dialect } from "../../languages/hyprland/options.ts";
import { flatten, type Node } from "../../languages/hyprlang/nodes.ts";
import { isRejection } from "../../languages/translate/line-result.ts";
import { Translations } from "../../languages/translate/translations.ts";
import { analyzeLuaConfig } from "../render/analyze-lua-config.ts";
import { type ConfigState, mergeOptions, type RenderedConfig } from "../render/rendered-config.ts";
import { analyzeLines } from "../render/segment-parser.ts";
import { extractThemeLua, hyprlangHeader, luaSessionFile } from "../render/session-file-headers.ts";
import type { StepRequest } from "./step/messages.ts";
import { UNKNOWN_MEANING } from "./step/state.ts";

type ReadRequest = StepRequest & { kind: "read" };

function meaningOf(text: string, language: Language, root: string, dialect: Dialect): ConfigState {
  if (language === "lua") return analyzeLuaConfig(extractThemeLua(text), dialect).meaning;
  const environment = process.env;
  const reader = hyprlandReader({ environment });
  const nodes = flatten(reader.read(text.replace(hyprlangHeader(root), ""), sessionFile(root, language)));
  const translations = new Translations({ dialect, environment });
  const { options, structure } = analyzeLines(nodes, translations, (file) => file);
  // If Hyprland rejects a line, it shows its error bar, and only a reload removes that.
  const isRejected = (node: Node): boolean =>
    node.kind === "invalid" || (node.kind === "assignment" && translations.of(node).findings.some(isRejection));
  if (nodes.some((node) => !node.quiet && isRejected(node))) return UNKNOWN_MEANING;
  return { options: mergeOptions(new Map(), options), structure: [structure], variables: reader.variables.defined };
}

/** Returns what `text` means, in a form that can be compared with `next.meaning`, or undefined if not known. */
export function meaningOnDisk(text: string | undefined, request: ReadRequest, root: string): ConfigState | undefined {
  const { language, dialect, next } = request;
  const nextText = next.text(language);
  if (text === undefined || nextText === undefined) return undefined;
  if (text === nextText) return next.meaning;
  const [old, fresh] = [meaningOf(text, language, root, dialect), meaningOf(nextText, language, root, dialect)];
  if (old === UNKNOWN_MEANING || old.structure.join("") !== fresh.structure.join("")) return undefined;
  // Options that `fresh` does not list are part of its structure, and so are the same in both.
  const unseen = [...next.meaning.options].filter(([name]) => !fresh.options.has(name));
  return { ...next.meaning, options: new Map([...unseen, ...old.options]), variables: old.variables };
}

/** Returns the files as a document to roll back to. A missing file has no theme, and only starts the daemon. */
export function documentOnDisk(texts: Record<Language, string | undefined>, root: string): RenderedConfig {
  const text = (language: Language): string =>
    texts[language] ?? (language === "lua" ? luaSessionFile(root, "", []) : hyprlangHeader(root));
  return { meaning: UNKNOWN_MEANING, sources: [], problems: [], text };
}
