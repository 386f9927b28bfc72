import { gtkFromText } from "../../../runtime/outputs/apps/includes/syntax/css.ts";
import type { IncludeSyntax } from "../../../runtime/outputs/apps/includes/syntax/types-and-paths.ts";

export const syntax: IncludeSyntax = gtkFromText(() => true);
