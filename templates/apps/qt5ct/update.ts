import type { UpdateContext } from "../../../runtime/outputs/apps/updater-types.ts";
import { update as updateConfig } from "../qt6ct/update.ts";

export function update(context: UpdateContext): Promise<undefined> {
  return updateConfig(context, "qt5ct");
}
