// Finds the curves, animations and rules that a Lua config always declares: with literals, at the top level.

import { luaName } from "../../../languages/hyprland/release-features.ts";
import {
  CLOSING_TOKENS,
  type LiteralOption,
  OPENING_TOKENS,
  scanLiteralOptions,
  startsStatement,
} from "../../../languages/lua/find-literal-options.ts";
import { printInline } from "../../../languages/lua/printer.ts";
import type { Token } from "../../../languages/lua/tokens.ts";
import { maySetOption, wordsInLua } from "../../render/analyze-lua-config.ts";
import { emptyStyle, type RestylableConfig, RULE_KINDS } from "./style-types.ts";

const KINDS = ["curve", "animation", "workspace_rule", ...RULE_KINDS] as const;
/** The other fields of a workspace rule move workspaces or start programs. */
const WORKSPACE_LOOK =
  /^(?:gaps_in|gaps_out|float_gaps|border_size|no_border|no_shadow|no_rounding|decorate|animation)$/;
const RUNS_OTHER_FILES = ["require", "dofile", "load", "loadfile"];

interface Declaration {
  kind: (typeof KINDS)[number];
  code: string;
  /** The fields of its table. A curve's name is the field `name`. */
  fields: LiteralOption[];
}

const joined = (tokens: readonly Token[]): string => tokens.map(({ text }) => text).join(" ");

/** Returns the declaration that starts at `start` and the index where it ends, or undefined if there is none. */
function declarationAt(tokens: Token[], start: number): [Declaration, number] | undefined {
  const kind = KINDS.find((each) => each === tokens[start + 2]?.text);
  if (!kind || tokens[start + 1]?.text !== "." || !startsStatement(tokens, start)) return undefined;
  let [end, depth] = [start + 3, 0];
  do {
    const text = tokens[end++]?.text ?? "";
    depth += Number(OPENING_TOKENS.has(text)) - Number(CLOSING_TOKENS.has(text));
  } while (depth > 0 && end < tokens.length);
  const given = tokens[start + 3]?.text === "(" ? tokens.slice(start + 4, end - 1) : tokens.slice(start + 3, end);
  const table =
    kind === "curve" ? `{ name = ${joined(given.slice(0, 2))} curve = ${joined(given.slice(2))} }` : joined(given);
  const { options: fields, rest } = scanLiteralOptions(`hl.config(${table})`);
  const plain = rest.length === 0 && !/^[:.([]$/.test(tokens[end]?.text ?? "");
  const switched = kind === "workspace_rule" && fields.some(({ name }) => name === "enabled");
  return plain && !switched ? [{ kind, code: `hl.${kind}(${joined(given)})`, fields }, end] : undefined;
}

export function parseLuaStyle(code: string): RestylableConfig {
  const tokens = scanLiteralOptions(code).rest;
  const [declarations, others]: [Array<Declaration & { at: number }>, Token[]] = [[], []];
  for (let [at, depth] = [0, 0]; at < tokens.length; ) {
    const token = tokens[at] as Token;
    const found = depth === 0 && token.text === "hl" ? declarationAt(tokens, at) : undefined;
    if (found) declarations.push({ ...found[0], at: others.length });
    else others.push(token);
    depth += Number(OPENING_TOKENS.has(token.text)) - Number(CLOSING_TOKENS.has(token.text));
    at = found?.[1] ?? at + 1;
  }
  const words = wordsInLua(others);
  const names = new Set(others.map(({ text }) => text));
  const maySet = (option: string): boolean => maySetOption(words, luaName(option));
  const style: RestylableConfig = { ...emptyStyle(), rest: joined(others), maySet };
  for (const declaration of declarations) {
    // Code that we cannot analyse may declare more of the same kind, and then only a reload gets the order right.
    const uncertain = [declaration.kind, ...RUNS_OTHER_FILES].some((name) => names.has(name));
    if (uncertain) style.rest += `\n${declaration.at} ${declaration.code}`;
    else add(style, declaration);
  }
  return style;
}

function add(style: RestylableConfig, { kind, code, fields }: Declaration): void {
  if (kind === "window_rule" || kind === "layer_rule") {
    style.rules[kind].push(code);
    return;
  }
  const idField = { curve: "name", animation: "leaf", workspace_rule: "workspace" }[kind];
  const selector = fields.find(({ name }) => name === idField)?.value ?? "";
  const id = String(selector);
  if (kind !== "workspace_rule") {
    style.settings.set(`${kind} ${id}`, { kind, id, code });
    return;
  }
  for (const { name, value } of fields) {
    const call = `hl.${kind}(${printInline({ workspace: selector, [name]: value })})`;
    if (name === idField || WORKSPACE_LOOK.test(name))
      style.settings.set(`${kind} ${id} ${name}`, { kind, id, code: call });
    else style.rest += `\n${call}`;
  }
}
