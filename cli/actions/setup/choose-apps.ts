// Chooses the apps that `setup` sets up: those that are selected, installed and themed, and not left to a desktop shell.

import type { Plan } from "../../../codegen/load/build-plan.ts";
import { type Problem, warning } from "../../../runtime/base/problem.ts";
import { followedShell, ledShells, skippedApps } from "../../../runtime/settings/runtime-toml.ts";
import { setupCodeOf } from "./app-setup-code.ts";
import { HYPRLAND_TARGET_NAME, isAppPresent } from "./apps-and-configs.ts";
import { appsLeftToShell, isShell, shellsOfDesktop } from "./desktop-shells/plan-shells.ts";
import type { Session } from "./overrides/hyprland-commands.ts";
import { isAppSetUp } from "./plan-includes.ts";
import type { SetupTarget } from "./setup-target.ts";

interface Context {
  root: string;
  /** Without a profile, every app counts as themed. */
  profile?: string;
  plan?: Plan;
  session: Session;
  isSelected(name: string): boolean;
  /** The apps that the user has named in the command. */
  named: string[];
}

export interface ChosenApps {
  all: SetupTarget[];
  themed: SetupTarget[];
  wanted: SetupTarget[];
  /** The desktop shells that this desktop uses. */
  shells: string[];
  /** A sentence, if any app is left to the followed shell. */
  leftToShell: string[];
  /** Why a named app is not set up. */
  problems: Problem[];
}

export function chooseApps(all: SetupTarget[], context: Context): ChosenApps {
  const { root, profile, plan, session, isSelected, named } = context;
  const followed = followedShell(root);
  const themed = all.filter(({ name }) => !profile || name === followed || plan?.apps.includes(name));
  const installed = all.filter((target) => isShell(target) && isAppPresent(target)).map(({ name }) => name);
  const shells = shellsOfDesktop(root, installed, session);
  // A shell that is led already stops theming each app that is set up later.
  const led = ledShells(root).filter((name) => !skippedApps(root).includes(name) && named.length > 0);
  const isChosen = ({ name }: SetupTarget): boolean =>
    isShell({ name })
      ? named.includes(name) || led.includes(name) || (isSelected(name) && shells.includes(name))
      : isSelected(name);
  const usable = themed.filter((target) => isChosen(target) && isAppPresent(target));
  const theirs = appsLeftToShell(root);
  const left = usable.filter(({ name }) => theirs.includes(name));
  const wanted = usable.filter((target) => !left.includes(target));
  if (wanted.some(isShell)) {
    const ours = themed.filter((target) => !isShell(target) && (wanted.includes(target) || isAppSetUp(target)));
    for (const shell of wanted.filter(isShell))
      shell.themedBeside = [HYPRLAND_TARGET_NAME, ...ours.map(({ name }) => name)];
  }
  const problems = all.flatMap((target) => {
    const { name } = target;
    if (!named.includes(name)) return [];
    const why = name !== followed && setupCodeOf(name).whyOnlyFollowed?.();
    if (why) return warning("shell-cannot-be-led", why, `To take its colours, run \`hypricer follow ${name}\`.`);
    if (!isAppPresent(target)) return warning("app-not-found", `${name} is not installed, and has no config.`);
    const message = `The profile ${profile} does not theme ${name}.`;
    return themed.includes(target) ? [] : warning("app-not-themed", message, "Add it to `apps`, and build.");
  });
  const names = left.map(({ name }) => name).join(", ");
  const leftToShell = names ? [`These are left to ${followed}, which themes them itself: ${names}.`] : [];
  return { all, themed, wanted, shells, leftToShell, problems };
}
