// Each file has one writer, so `setup` leaves an output's file to it. `places` are as `outputPlaces` gives them.

import { fittingsOf } from "../../../codegen/load/apps.ts";
import { appPath, shortenHome } from "../../../runtime/base/paths.ts";
import type { Draft } from "../../../runtime/outputs/apps/includes/survey.ts";
import { placeOf } from "../../../runtime/system/changes/record.ts";
import { stepsFor } from "./compare.ts";
import type { Step } from "./steps.ts";
import type { Target } from "./targets.ts";

type Places = ReadonlyMap<string, string>;

/** The file by which the app would get our colours, if an output writes it. That output then themes the app. */
function takenFile({ app, configs, link }: Target, places: Places): string | undefined {
  if (places.size === 0) return undefined;
  const fitted = (app ? fittingsOf(app, app.editions) : []).flatMap((each) =>
    "link" in each ? each.link : "config" in each && !app?.include ? each.config : [],
  );
  return [...configs, link ?? [], fitted.map(appPath)].flat().find((path) => places.has(placeOf(path)));
}

export function stepsBesideOutputs(target: Target, draft: Draft, add: boolean, places: Places): Step[] {
  if (takenFile(target, places)) return [];
  return stepsFor(target, draft, add).filter(({ path }) => !places.has(placeOf(path)));
}

export function isLeftToOutput(target: Target, places: Places): boolean {
  return takenFile(target, places) !== undefined;
}

/** A sentence for each app that is left alone. */
export function leftToOutputs(targets: readonly Target[], places: Places): string[] {
  return targets.flatMap((target) => {
    const file = takenFile(target, places);
    const output = file && places.get(placeOf(file));
    return output ? `${target.name} is left to the output ${output}, which writes ${shortenHome(file)}.` : [];
  });
}
