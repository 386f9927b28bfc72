// Reads the session files that the previous daemon left, which Hyprland has loaded when this daemon starts.

import { type Language, liveConfigFile } from "../../base/paths.ts";
import { createConfigReader } from "../../languages/hyprland/create-hyprlang-reader.ts";
import type { Dialect } from "../../languages/hyprland/dialect.ts";
import { flatten, type Node } from "../../languages/hyprlang/nodes.ts";
import { isRejection } from "../../languages/translate/line-result.ts";
import { TranslationCache } from "../../languages/translate/translation-cache.ts";
import { completePalette } from "../../theme/palette/derive-missing-roles.ts";
import { analyzeLuaConfig } from "../render/analyze-lua-config.ts";
import { paletteAsHyprlang, paletteVariables, parseLuaPalette } from "../render/palette-names.ts";
import { type ConfigMeaning, mergeOptions, oncePerLanguage, type RenderedConfig } from "../render/rendered-config.ts";
import { analyzeLines } from "../render/segment-parser.ts";
import { extractThemeLua, hyprlangHeader, luaSessionText } from "../render/session-file-headers.ts";
import type { StepRequest } from "./state-machine/requests-and-events.ts";
import { UNREAD_CONFIG } from "./state-machine/state.ts";

type ReadRequest = StepRequest & { kind: "read" };

function meaningOf(text: string, language: Language, root: string, dialect: Dialect): ConfigMeaning {
  if (language === "lua")
    return { ...analyzeLuaConfig(extractThemeLua(text), dialect).meaning, variables: parseLuaPalette(text) };
  const environment = process.env;
  const reader = createConfigReader({ environment });
  const nodes = flatten(reader.read(text.replace(hyprlangHeader(root), ""), liveConfigFile(root, language)));
  const translations = new TranslationCache({ dialect, environment });
  const { options, structure } = analyzeLines(nodes, translations, (file) => file);
  // If Hyprland rejects a line, it shows its error bar, and only a reload removes that.
  const isRejected = (node: Node): boolean =>
    node.kind === "invalid" || (node.kind === "assignment" && translations.of(node).findings.some(isRejection));
  if (nodes.some((node) => !node.quiet && isRejected(node))) return UNREAD_CONFIG;
  return { options: mergeOptions(new Map(), options), structure: [structure], variables: reader.variables.defined };
}

/** Returns what `text` means, in a form that can be compared with `next.meaning`, or undefined if not known. */
export function parseSessionFile(
  text: string | undefined,
  request: ReadRequest,
  root: string,
): ConfigMeaning | undefined {
  const { language, dialect, next } = request;
  const nextText = next.text(language);
  if (text === undefined || nextText === undefined) return undefined;
  if (text === nextText) return next.meaning;
  const [old, fresh] = [meaningOf(text, language, root, dialect), meaningOf(nextText, language, root, dialect)];
  if (old === UNREAD_CONFIG || old.structure.join("") !== fresh.structure.join("")) return undefined;
  // Options that `fresh` does not list are part of its structure, and so are the same in both.
  const unseen = [...next.meaning.options].filter(([name]) => !fresh.options.has(name));
  return { ...next.meaning, options: new Map([...unseen, ...old.options]), variables: old.variables };
}

/** Returns the files as a document to roll back to. A missing file starts the daemon, and has the default palette. */
export function configFromFiles(texts: Record<Language, string | undefined>, root: string): RenderedConfig {
  const blank = (language: Language): string => {
    const palette = paletteVariables(completePalette({}));
    return language === "lua"
      ? luaSessionText(root, "", [], palette)
      : hyprlangHeader(root) + paletteAsHyprlang(palette);
  };
  const text = oncePerLanguage((language) => texts[language] ?? blank(language));
  return { meaning: UNREAD_CONFIG, sources: [], problems: [], text };
}
