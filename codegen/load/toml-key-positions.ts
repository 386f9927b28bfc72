// Finds the line of a key in a TOML file. smol-toml keeps no positions, so a second parser runs when one is needed.

import { type AST, parseTOML } from "toml-eslint-parser";
import { type SourceLocation, tryOrUndefined } from "../../runtime/base/problem.ts";
import type { KeyPath } from "../schema/validate.ts";

export function tomlKeyLocator(text: string, file: string): (path: KeyPath) => SourceLocation {
  let places: Map<string, SourceLocation> | undefined;
  return (path) => {
    places ??= index(text, file);
    // A missing key gets the place of its table.
    for (let length = path.length; length > 0; length--) {
      const place = places.get(JSON.stringify(path.slice(0, length).map(String)));
      if (place) return place;
    }
    return { file, line: 1 };
  };
}

function index(text: string, file: string): Map<string, SourceLocation> {
  const places = new Map<string, SourceLocation>();
  const note = (path: string[], { loc }: AST.TOMLNode): void => {
    for (let length = 1; length <= path.length; length++) {
      const key = JSON.stringify(path.slice(0, length));
      if (!places.has(key)) places.set(key, { file, line: loc.start.line, column: loc.start.column + 1 });
    }
  };
  const keys = (key: AST.TOMLKey): string[] =>
    key.keys.map((part) => (part.type === "TOMLBare" ? part.name : part.value));
  const visit = (node: AST.TOMLNode, path: string[]): void => {
    const here = node.type === "TOMLTable" || node.type === "TOMLKeyValue" ? [...path, ...keys(node.key)] : path;
    note(here, node);
    if (node.type === "TOMLKeyValue") visit(node.value, here);
    else if (node.type === "TOMLArray")
      for (const [at, item] of node.elements.entries()) visit(item, [...here, String(at)]);
    else if ("body" in node) for (const child of node.body) visit(child, here);
  };
  // If only this parser rejects the file, the problem is reported without its line.
  tryOrUndefined(() => visit(parseTOML(text, { tomlVersion: "latest" }), []));
  return places;
}
