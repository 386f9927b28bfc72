// Each file has one writer, so `setup` does not edit a file that an output writes.

import { appSetupSteps } from "../../../codegen/load/apps.ts";
import { resolveAppPath, shortenHome } from "../../../runtime/base/paths.ts";
import type { FilesAfterEdits } from "../../../runtime/outputs/apps/includes/find-includes.ts";
import { resolveWriteTarget } from "../../../runtime/system/changes/changed-files-record.ts";
import { planAppSteps } from "./plan-includes.ts";
import type { SetupTarget } from "./setup-target.ts";
import type { SetupStep } from "./step-types.ts";

/** The result of `outputIdsByRealPath`. */
type Places = ReadonlyMap<string, string>;

/** Returns the app's config or link if an output writes that file. That output then themes the app. */
export function fileWrittenByOutput({ app, configs, link }: SetupTarget, places: Places): string | undefined {
  if (places.size === 0) return undefined;
  const { links = [], copies = [], edits = [] } = app ? appSetupSteps(app) : {};
  const paths = [
    ...[...links, ...copies].map(({ path }) => path),
    ...(app?.include ? [] : edits.map(({ config }) => config)),
  ];
  return [...configs, link ?? [], paths.map(resolveAppPath)]
    .flat()
    .find((path) => places.has(resolveWriteTarget(path)));
}

export function stepsExceptOutputFiles(
  target: SetupTarget,
  draft: FilesAfterEdits,
  add: boolean,
  places: Places,
): SetupStep[] {
  if (fileWrittenByOutput(target, places)) return [];
  return planAppSteps(target, draft, add).filter(({ path }) => !places.has(resolveWriteTarget(path)));
}

/** Returns a sentence for each app that `setup` skips for this reason. */
export function describeSkippedApps(targets: readonly SetupTarget[], places: Places): string[] {
  return targets.flatMap((target) => {
    const file = fileWrittenByOutput(target, places);
    const output = file && places.get(resolveWriteTarget(file));
    return output ? `${target.name} is skipped, because the output ${output} writes ${shortenHome(file)}.` : [];
  });
}
