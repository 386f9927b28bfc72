import { oneLineSyntax } from "../../../runtime/outputs/apps/includes/syntax/one-line.ts";
import type { IncludeSyntax } from "../../../runtime/outputs/apps/includes/syntax/types-and-paths.ts";

const line = oneLineSyntax({
  line: 'theme "hypricer"',
  comment: "//",
  at: "start",
  link: "zellij/themes/hypricer-zellij.kdl",
});

/** zellij uses the first `theme` in its config. */
export const syntax: IncludeSyntax = {
  ...line,
  find: (content) =>
    line.find(content).map((statement) => ({
      ...statement,
      ignored: /^theme[ \t]+"/m.test(content.slice(0, statement.span[0])) ? "an earlier theme wins" : undefined,
    })),
};
