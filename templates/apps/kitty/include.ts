import { insertLines } from "../../../runtime/languages/byte-preserving-edits.ts";
import { linesWith, UNQUOTED_PATH } from "../../../runtime/outputs/apps/includes/syntax/key-value.ts";
import type { IncludeSyntax } from "../../../runtime/outputs/apps/includes/syntax/types-and-paths.ts";

export const syntax: IncludeSyntax = {
  ...UNQUOTED_PATH,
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
