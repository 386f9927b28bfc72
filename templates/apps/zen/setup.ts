import type { ExtraSetupTask } from "../../../cli/actions/setup/extra-steps/task-type.ts";
import type { SetupTarget } from "../../../cli/actions/setup/setup-target.ts";
import type { Problem } from "../../../runtime/base/problem.ts";
import { userChromeProblems, userChromeTasks } from "../firefox/setup/user-chrome.ts";
import { editions } from "./editions.ts";

export function isPresent(): boolean {
  return editions().length > 0;
}

export function tasks(target: SetupTarget): ExtraSetupTask[] {
  return userChromeTasks(target, editions(), ["userChrome.css"]);
}

export function problems(target: SetupTarget): Problem[] {
  return userChromeProblems(target, editions());
}
