// The desktop shells as the studio shows them, and what a followed shell is in charge of.

import { catchProblems, Failure, type Problem } from "../../../runtime/base/problem.ts";
import type { SettingChange } from "../../../runtime/settings/stored-changes.ts";
import { type DesktopShell, loadShell } from "../../../runtime/system/desktop-shells/shells.ts";
import { createPathWatcher } from "../../../runtime/system/watch-path.ts";
import type { StringMap } from "../../../runtime/theme/logic/context.ts";
import { shellOverridesWarning } from "../../actions/settings/overridden-warning.ts";
import { describeShell, shellStates } from "../../actions/setup/desktop-shells/shell-states.ts";
import type { PageState } from "../protocol.ts";

export class DesktopShells {
  view: PageState["shells"] = { states: [] };
  /** The followed shell's colours. They stay while its file cannot be read. */
  colors?: StringMap;
  /** Why that file cannot be read. */
  problems: Problem[] = [];
  private readonly watch: (paths: readonly string[]) => void;

  /** `onChange` is called when a file with the followed shell's colours or wallpaper changes. */
  constructor(
    private readonly root: string,
    onChange: () => void,
  ) {
    this.watch = createPathWatcher(onChange);
  }

  read(): void {
    const states = shellStates(this.root);
    const name = states.find(({ leader }) => leader === "shell")?.name;
    const shell = name === undefined ? undefined : loadShell(name);
    this.watch(shell ? [...shell.schemeFiles(), ...(shell.wallpaperFiles?.() ?? [])] : []);
    this.problems = [];
    const colors = shell && catchProblems(this.problems, () => shell.readScheme().colors);
    if (this.problems.length === 0) this.colors = colors;
    this.view = {
      states: states.map((state) => ({ ...state, description: describeShell(state) })),
      followed: shell && describeFollowed(shell),
    };
  }
}

function describeFollowed({ title, drawsWallpaper, themedApps }: DesktopShell): PageState["shells"]["followed"] {
  return { title, hasWallpaper: drawsWallpaper?.() !== false, apps: themedApps() };
}

/** Such a change could be stored, but neither the preview nor the desktop would show it. */
export function refuseWhatShellOverrides(root: string, changes: readonly SettingChange[]): void {
  const ofLook = changes.filter(({ path }) => path[0] === "palette" || path[0] === "wallpaper");
  const problem = ofLook.length > 0 ? shellOverridesWarning(root, ofLook) : undefined;
  if (problem) throw new Failure([{ ...problem, severity: "error" }]);
}
