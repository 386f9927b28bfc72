// What is not set up, as things to tell the user.

import { builtInApps } from "../../../codegen/load/apps.ts";
import type { Plan } from "../../../codegen/load/plan.ts";
import { statIfThere } from "../../../runtime/base/files.ts";
import { shortenHome } from "../../../runtime/base/paths.ts";
import { error, type Problem, warning } from "../../../runtime/base/problem.ts";
import { own } from "../../../runtime/base/records.ts";
import { isInPlace, overriders } from "./app-configs.ts";
import type { Inclusion } from "./include.ts";
import { appFile, appSteps } from "./steps.ts";

export function includeProblem({ config, language, state, line }: Inclusion): Problem | undefined {
  const fix = `Run \`hypricer setup\`, or add this line at the end of ${shortenHome(config)}:\n${line}`;
  if (state === "missing")
    return error("Hyprland's config lacks the include line, so Hyprland does not load the theme.", fix);
  if (state === "other language")
    return error(
      `The include line is for the wrong language: this Hyprland reads ${language === "lua" ? "Lua" : language}.`,
      fix,
    );
  return state === "no config"
    ? error(
        `The include line is missing, for there is no ${shortenHome(config)} yet.`,
        `Start Hyprland once. Then: ${fix}`,
      )
    : undefined;
}

export function appProblems({ root, settings }: Plan): Problem[] {
  const apps = Object.entries(builtInApps()).filter(([name]) => settings.merged.apps?.includes(name));
  const unread = apps.map(([name]) => name).filter((name) => appSteps(root.path, name).length > 0);
  const overridden = apps.flatMap(([name, app]) =>
    overriders(app).map((file) =>
      warning(
        `${name} keeps the colours that this file gives it.`,
        `Remove its [${app.overridden?.key}] to use the theme's.`,
        { file },
      ),
    ),
  );
  if (unread.length === 0) return overridden;
  return [
    warning(`These apps do not read the theme's files yet: ${unread.join(", ")}.`, "Run `hypricer setup`."),
    ...overridden,
  ];
}

/** The apps that go on reading what an earlier theme wrote. */
export function appsLeftBehind({ root, outputs }: Plan): string[] {
  return Object.entries(builtInApps())
    .filter(([name, app]) => !own(outputs, name) && statIfThere(appFile(root.path, app))?.size)
    .filter(([, app]) => app.include.some((each) => isInPlace(app, each)))
    .map(([name]) => name);
}
