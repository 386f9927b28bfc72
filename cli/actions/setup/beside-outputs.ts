// Each file has one writer, so `setup` does not edit a file that an output writes. `places` comes from `outputPlaces`.

import { fittingsOf } from "../../../codegen/load/apps.ts";
import { appPath, shortenHome } from "../../../runtime/base/paths.ts";
import type { Draft } from "../../../runtime/outputs/apps/includes/survey.ts";
import { placeOf } from "../../../runtime/system/changes/record.ts";
import { stepsFor } from "./compare.ts";
import type { Step } from "./steps.ts";
import type { Target } from "./targets.ts";

type Places = ReadonlyMap<string, string>;

/** Returns the app's config or link if an output writes that file. That output then themes the app. */
function fileWrittenByOutput({ app, configs, link }: Target, places: Places): string | undefined {
  if (places.size === 0) return undefined;
  const fitted = (app ? fittingsOf(app, app.editions) : []).flatMap((each) =>
    "link" in each ? each.link : "config" in each && !app?.include ? each.config : [],
  );
  return [...configs, link ?? [], fitted.map(appPath)].flat().find((path) => places.has(placeOf(path)));
}

export function stepsBesideOutputs(target: Target, draft: Draft, add: boolean, places: Places): Step[] {
  if (fileWrittenByOutput(target, places)) return [];
  return stepsFor(target, draft, add).filter(({ path }) => !places.has(placeOf(path)));
}

export function isLeftToOutput(target: Target, places: Places): boolean {
  return fileWrittenByOutput(target, places) !== undefined;
}

/** Returns a sentence for each app that `setup` skips for this reason. */
export function leftToOutputs(targets: readonly Target[], places: Places): string[] {
  return targets.flatMap((target) => {
    const file = fileWrittenByOutput(target, places);
    const output = file && places.get(placeOf(file));
    return output ? `${target.name} is skipped, because the output ${output} writes ${shortenHome(file)}.` : [];
  });
}
