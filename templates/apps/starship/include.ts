import { shellVariableSyntax } from "../../../runtime/outputs/apps/includes/syntax/shell-variable.ts";
import type { IncludeSyntax } from "../../../runtime/outputs/apps/includes/syntax/types-and-paths.ts";

/** Our file is empty before the first build, and would then hide the user's layout. */
export const syntax: IncludeSyntax = shellVariableSyntax({ name: "STARSHIP_CONFIG", test: "-s" });
