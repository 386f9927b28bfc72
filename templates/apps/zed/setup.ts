import { dirname, join } from "node:path";
import { installedFlatpaks } from "../../../cli/actions/setup/flatpaks.ts";
import type { SetupTarget } from "../../../cli/actions/setup/setup-target.ts";
import { statIfThere } from "../../../runtime/base/files.ts";
import { resolveAppPath } from "../../../runtime/base/paths.ts";
import { findProgram } from "../../../runtime/system/find-program.ts";

/** ZFS has a daemon that is also named `zed`. */
export function isPresent(target: SetupTarget): boolean {
  const program = findProgram(target.app?.program);
  const isOfZfs = program?.endsWith("/zed") && statIfThere(join(dirname(program), "zpool"));
  return (
    installedFlatpaks(target).length > 0 ||
    statIfThere(resolveAppPath("zed")) !== undefined ||
    (program !== undefined && !isOfZfs)
  );
}
