import { gtkFromText } from "../../../runtime/outputs/apps/includes/syntax/css.ts";
import type { IncludeSyntax } from "../../../runtime/outputs/apps/includes/syntax/types-and-paths.ts";

/** Newer versions of waybar rewrite a sheet that contains a `#rrggbbaa` colour. */
export const syntax: IncludeSyntax = gtkFromText((content) => /#[\da-f]{8}/i.test(content));
