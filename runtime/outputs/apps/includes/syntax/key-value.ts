// The syntaxes in which an include is one line of the form `key = value`.

import { dirname, join } from "node:path";
import { expandHome } from "../../../../base/paths.ts";
import {
  fromByteString,
  insertLines,
  linesWithOffsets,
  removeSpan,
} from "../../../../languages/byte-preserving-edits.ts";
import { type IncludeStatement, type IncludeSyntax, resolveIncludePath, toTildePath } from "./types-and-paths.ts";

interface Line extends IncludeStatement {
  /** The header of the section that it is in. */
  section?: string;
}

/** `key` is a pattern for everything before the value. */
function linesWith(content: string, key: string): Line[] {
  // A path may also contain " #", so a comment can start only after a file extension.
  const pattern = new RegExp(String.raw`^([ \t]*)(${key})(.*?\.\w+["']?(?=[ \t]+#)|.*?(?=[ \t]*$))(.*)`);
  let section: string | undefined;
  return linesWithOffsets(content).flatMap(({ text, start }): Line[] => {
    section = /^[ \t]*\[(.*?)\]/.exec(text)?.[1] ?? section;
    const [, indent = "", lead, value = "", rest = ""] = pattern.exec(text) ?? [];
    if (lead === undefined) return [];
    const from = start + indent.length + lead.length;
    const end = from + value.length;
    const ignored = rest.trim() === "" ? undefined : "the comment after it is read as part of the path";
    return [{ span: [start + indent.length, end], value: [from, end], path: fromByteString(value), section, ignored }];
  });
}

const unquoted = (text: string): string => text.replace(/^(["'])(.*)\1$/, "$2");
const plain: Omit<IncludeSyntax, "find" | "add"> = {
  comment: "#",
  pathTo: toTildePath,
  resolve: resolveIncludePath,
  formatPath: String,
};

function resolveAbsolute(path: string): string {
  // These apps accept only absolute paths, and paths that start with `~/`.
  return /^~?\//.test(path) ? expandHome(path) : join("/nowhere", path);
}

export const kitty: IncludeSyntax = {
  ...plain,
  find: (content) =>
    linesWith(content, String.raw`(?:glob)?include[ \t]+`).map((line) => {
      const path = line.path.replace(/\$\$|\$(\w+)|\$\{([^}]+)\}/g, (whole, bare, braced) =>
        whole === "$$" ? "$" : (process.env[bare ?? braced] ?? whole),
      );
      if (content.startsWith("glob", line.span[0]) && /^[~/]/.test(path))
        return { ...line, path, ignored: "globinclude accepts only a relative path" };
      return { ...line, path };
    }),
  formatPath: (path) => path.split("$").join("$$"),
  add: (content, value) => insertLines(content, `include ${value}`),
};

export const ghostty: IncludeSyntax = {
  ...plain,
  find: (content) =>
    linesWith(content, String.raw`config-file[ \t]*=[ \t]*`).map((line) => ({
      ...line,
      path: unquoted(unquoted(line.path).replace(/^\?/, "")),
    })),
  formatPath: (path) => `?${path}`,
  add: (content, value) => insertLines(content, `config-file = ${value}`),
};

export const mako: IncludeSyntax = {
  ...plain,
  resolve: resolveAbsolute,
  find: (content) =>
    linesWith(content, String.raw`include[ \t]*=[ \t]*`).map((line) => {
      if (line.section !== undefined) return { ...line, ignored: `it is in the section [${line.section}]` };
      if (!/^include=\S/.test(content.slice(...line.span))) return { ...line, ignored: "it has a space next to the =" };
      if (content[line.span[1]] !== "\r") return line;
      return { ...line, ignored: "its carriage return is read as part of the path" };
    }),
  add(content, value) {
    const firstSection = linesWithOffsets(content).find(({ text }) => /^\s*\[/.test(text));
    return insertLines(content, `include=${value}`, firstSection?.start, "\n");
  },
};

/** fuzzel uses the same parser. */
export const foot: IncludeSyntax = {
  ...plain,
  resolve: resolveAbsolute,
  find: (content) =>
    linesWith(content, String.raw`include[ \t]*=[ \t]*`).map((line) => {
      const path = unquoted(line.path);
      if ((line.section ?? "main") !== "main")
        return { ...line, path, ignored: `it is in the section [${line.section}]` };
      return { ...line, path, ignored: /[ \t]#/.test(path) ? "the # in its path starts a comment" : undefined };
    }),
  add: (content, value) => insertLines(content, `[main]\ninclude=${value}`),
  remove(content, { span }) {
    const header = /^\[main\]\r?\n(?![\s\S])/m.exec(content.slice(0, span[0]));
    const rest = removeSpan(content, span);
    if (!header) return rest;
    const [before, after] = [rest.slice(0, header.index), rest.slice(header.index + header[0].length)];
    const sections = [...before.matchAll(/^[ \t]*\[(.*?)\]/gm)].map(([, name]) => name);
    const repeated = before.trim() !== "" && (sections.at(-1) ?? "main") === "main";
    // The header was added with the include. It stays if keys that need it have been added below it.
    return repeated || /^(?:\s*#.*)*\s*(?:\[|$)/.test(after) ? before + after : rest;
  },
};

/** btop accepts only a theme that is in one of its theme folders, by name or by path. */
export const btop: IncludeSyntax = {
  comment: "#",
  find: (content) =>
    linesWith(content, String.raw`color_theme[ \t]*=[ \t]*`).map((line, index, all) => ({
      ...line,
      path: unquoted(line.path),
      ignored: index < all.length - 1 ? "a later color_theme overrides it" : undefined,
    })),
  resolve: (path, { main }) =>
    path.startsWith("/") ? path : join(dirname(main), "themes", path.replace(/(?:\.theme)?$/, ".theme")),
  loads: () => [],
  single: true,
  pathTo: () => "hypricer",
  formatPath: (path) => `"${path}"`,
  add: (content, value) => insertLines(content, `color_theme = ${value}`),
};
