// Stores a draft's pending changes and shows them on the desktop, as one entry of the history.

import { statIfThere } from "../../../runtime/base/files.ts";
import { resolveFromRoot } from "../../../runtime/base/paths.ts";
import type { Problem } from "../../../runtime/base/problem.ts";
import type { HistoryEntry, Trial } from "../../../runtime/settings/history.ts";
import { processIdentity } from "../../../runtime/system/processes.ts";
import type { ChangeResult } from "../../actions/settings/apply-stored.ts";
import { problemsOfChange } from "../../actions/settings/change-problems.ts";
import { requireReadablePicture, wallpaperFailure } from "../../actions/switching/change-wallpaper.ts";
import { ProfileToChange } from "../../actions/switching/profile-to-change.ts";
import { inheritedWallpaper } from "../../actions/switching/use-profile.ts";
import type { ProfileDraft } from "./profile-draft.ts";
import { summarizeChanges } from "./views/pending-changes.ts";

function trialOfThisProcess(): Trial {
  const command = Bun.isStandaloneExecutable ? [process.execPath] : [process.execPath, Bun.main];
  return { pid: process.pid, identity: processIdentity(process.pid) ?? "", command };
}

/** If it throws, the settings and the desktop are unchanged. */
export async function applyDraft(
  draft: ProfileDraft,
  onTrial: boolean,
  progress: (step: string) => void,
): Promise<{ entry?: HistoryEntry; problems: Problem[] }> {
  const { root, profile, changes } = draft;
  const given = changes.find(({ path }) => path.join(".") === "wallpaper.image")?.value;
  const picture = typeof given === "string" ? resolveFromRoot(root, given) : undefined;
  if (picture && !statIfThere(picture)?.isDirectory()) await requireReadablePicture(root, picture);
  const verify = ({ warnings, tool }: ChangeResult): void => {
    if (picture && (tool === "failed" || warnings.some(({ file }) => file === picture)))
      throw wallpaperFailure(warnings);
  };
  return ProfileToChange.withLock(root, profile, async (target) => {
    const request = {
      summary: summarizeChanges(draft),
      changes: [...inheritedWallpaper(root, profile), ...changes],
      trial: onTrial ? trialOfThisProcess() : undefined,
    };
    const changed = await target.change(request, { start: true, progress, verify });
    return { entry: changed.entry, problems: problemsOfChange(changed) };
  });
}
