import { oneLineSyntax } from "../../../runtime/outputs/apps/includes/syntax/one-line.ts";
import type { IncludeSyntax } from "../../../runtime/outputs/apps/includes/syntax/types-and-paths.ts";

export const syntax: IncludeSyntax = {
  ...oneLineSyntax({ line: "--theme=hypricer", link: "bat/themes/hypricer.tmTheme" }),
  whyMisplaced: (content, { span }) =>
    /^[^#\n]*--theme[= ]/m.test(content.slice(span[1])) ? "bat uses a later --theme, not this one." : undefined,
};
