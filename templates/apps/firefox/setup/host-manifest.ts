// The manifest that makes Firefox start our daemon's binary as the native host of the Pywalfox extension.

import { join } from "node:path";
import type { ExtraSetupTask } from "../../../../cli/actions/setup/extra-steps/task-type.ts";
import { leadsToAnotherRoot } from "../../../../cli/actions/setup/plan-symlinks.ts";
import type { SetupTarget } from "../../../../cli/actions/setup/setup-target.ts";
import { RUN_SETUP_HINT, type SetupStep } from "../../../../cli/actions/setup/step-types.ts";
import { pathExists, readJsonIfThere, readLatin1IfThere } from "../../../../runtime/base/files.ts";
import { daemonBinary, resolveAppPath, systemPath } from "../../../../runtime/base/paths.ts";
import { warning } from "../../../../runtime/base/problem.ts";
import { toByteString } from "../../../../runtime/languages/byte-preserving-edits.ts";
import { extensionId } from "../native-host.ts";

const MANIFEST = "native-messaging-hosts/pywalfox.json";
const DESCRIPTION = "Written by hypricer. It sends the palette to the Pywalfox extension.";

interface Manifest {
  description?: string;
  path?: string;
}

/** Returns the user's folder for manifests. It is not the XDG folder even if the profile is. A sandbox has none. */
export function manifestFolderOf(profile: string): string | undefined {
  if (/\/(?:\.var\/app|snap)\//.test(profile)) return undefined;
  return resolveAppPath(/librewolf\/[^/]+$/.test(profile) ? "~/.librewolf" : "~/.mozilla");
}

export function hasExtension(profile: string): boolean {
  return pathExists(join(profile, "extensions", `${extensionId}.xpi`));
}

const isOurs = (file: string): boolean => readJsonIfThere<Manifest>(file)?.description === DESCRIPTION;

/** Returns the manifest of another host, such as Pywalfox's own, and the program that it names. */
export function findOtherHost(folder: string): { file: string; program?: string } | undefined {
  const folders = [folder, systemPath("/usr/lib/mozilla"), systemPath("/usr/lib64/mozilla")];
  const file = folders.map((each) => join(each, MANIFEST)).find(pathExists);
  return file === undefined || isOurs(file) ? undefined : { file, program: readJsonIfThere<Manifest>(file)?.path };
}

/** Without `isWanted`, an existing manifest is still repaired and undone. */
export function manifestTask({ name, root }: SetupTarget, folder: string, isWanted: boolean): ExtraSetupTask {
  const [path, program] = [join(folder, MANIFEST), daemonBinary(root)];
  const manifest = { name: "pywalfox", description: DESCRIPTION, path: program, type: "stdio" };
  const after = toByteString(`${JSON.stringify({ ...manifest, allowed_extensions: [extensionId] }, null, 2)}\n`);
  const [isThere, before = "", now] = [isOurs(path), readLatin1IfThere(path), readJsonIfThere<Manifest>(path)?.path];
  const message = `${name}'s native host is ${now}, outside this hypricer root.`;
  return {
    isThere,
    steps(add): SetupStep[] {
      const faults = [warning("link-wrong-path", message, RUN_SETUP_HINT, { file: path })];
      if (isThere) return now === program ? [] : [{ kind: "edit", name, path, before, after, faults }];
      const about = "It lets the Pywalfox extension get the palette from hypricer.";
      return add && isWanted && !findOtherHost(folder) ? [{ kind: "create", name, path, after, about }] : [];
    },
    undoSteps: () => (isThere && !leadsToAnotherRoot(now, program) ? [{ kind: "delete", name, path, before }] : []),
  };
}
