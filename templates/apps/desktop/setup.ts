import { canUseGsettings } from "../../../cli/actions/setup/extra-steps/back-up-gsettings.ts";
import type { SetupTarget } from "../../../cli/actions/setup/setup-target.ts";
import { recordIfOwnedByRoot } from "../../../runtime/system/changes/original-gsettings.ts";

export function isPresent({ name, root }: SetupTarget): boolean {
  return recordIfOwnedByRoot(name, root) !== undefined || canUseGsettings();
}
