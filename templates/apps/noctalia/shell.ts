// Passes each call to the version of Noctalia that is in use.

import type { LeadContext, ShellScheme } from "../../../runtime/system/desktop-shells/shells.ts";
import { FILES_4, FILES_5 } from "./files.ts";
import { versionNumber } from "./find-version.ts";
import { loadVersion, versionInUse } from "./load-version.ts";

export async function lead(context: LeadContext): Promise<string | undefined> {
  const now = versionNumber(context.pid);
  const [version, other] = [loadVersion(now), now === 4 ? 5 : 4] as const;
  const failure = await version.lead(context);
  if (version.hasBeenLed() || !loadVersion(other).hasBeenLed()) return failure;
  return `is now version ${now}, but it was set up as version ${other}. Run \`hypricer setup\` again`;
}

export function hasOurColors(): boolean {
  return versionInUse().hasOurColors();
}

export function themedApps(): string[] {
  return versionInUse().themedApps();
}

/** The marker appears when the user moves to version 5. */
export function schemeFiles(): string[] {
  return [FILES_4.colors(), FILES_5.followOutput(), FILES_5.firstRunMarker()];
}

export function readScheme(): ShellScheme {
  return versionInUse().readScheme();
}

export function listSchemes(pid: number | undefined): Promise<string[]> {
  return versionInUse(pid).listSchemes(pid);
}

export function setScheme(name: string, pid: number | undefined): Promise<string | undefined> {
  return versionInUse(pid).setScheme(name, pid);
}
