import { shellVariableSyntax } from "../../../runtime/outputs/apps/includes/syntax/shell-variable.ts";
import type { IncludeSyntax } from "../../../runtime/outputs/apps/includes/syntax/types-and-paths.ts";

export const syntax: IncludeSyntax = shellVariableSyntax({
  name: "MICRO_TRUECOLOR",
  commands: () => "export MICRO_TRUECOLOR=1",
});
