import { statIfThere } from "../../../runtime/base/files.ts";
import { resolveAppPath } from "../../../runtime/base/paths.ts";
import { quoteForShells, shellVariableSyntax } from "../../../runtime/outputs/apps/includes/syntax/shell-variable.ts";
import { type IncludeSyntax, toTildePath } from "../../../runtime/outputs/apps/includes/syntax/types-and-paths.ts";

function usersConfig(): string {
  const former = resolveAppPath("jesseduffield/lazygit/config.yml");
  return statIfThere(former) ? former : resolveAppPath("lazygit/config.yml");
}

/** The variable lists all configs, and the last one wins. lazygit does not start if one of them is missing. */
const variable = shellVariableSyntax({
  name: "LG_CONFIG_FILE",
  commands(ours) {
    const theirs = quoteForShells(toTildePath(usersConfig()));
    return `! export LG_CONFIG_FILE=${ours} || test ! -r ${theirs} || export LG_CONFIG_FILE=${theirs},${ours}`;
  },
});

export const syntax: IncludeSyntax = {
  ...variable,
  formatPath: (path) => (path.includes(",") ? "" : variable.formatPath(path)),
};
