import { join } from "node:path";
import type { ExtraSetupTask } from "../../../cli/actions/setup/extra-steps/task-type.ts";
import type { SetupTarget } from "../../../cli/actions/setup/setup-target.ts";
import { statIfThere } from "../../../runtime/base/files.ts";
import { shortenHome } from "../../../runtime/base/paths.ts";
import { type Problem, warning } from "../../../runtime/base/problem.ts";
import { warnAtLine } from "../desktop/setup/warn-at-line.ts";
import { editions } from "./editions.ts";
import { findOtherHost, hasExtension, manifestFolderOf, manifestTask } from "./setup/host-manifest.ts";
import { userChromeProblems, userChromeTasks } from "./setup/user-chrome.ts";

const OWN_THEME = /^user_pref\("extensions\.activeThemeID", "(?!default-theme@|firefox-compact-)/m;

export function isPresent(): boolean {
  return editions().length > 0;
}

/** Returns the profiles that can have a native host, by the folder of its manifest. */
function profilesByManifestFolder(): Array<[folder: string, profiles: string[]]> {
  const profiles = editions().map(({ config }) => config);
  return [...Map.groupBy(profiles, manifestFolderOf)].flatMap(([folder, all]) => (folder ? [[folder, all]] : []));
}

/** A user whose profiles are in the XDG folder gets a ~/.mozilla only for the extension. */
export function tasks(target: SetupTarget): ExtraSetupTask[] {
  const manifests = profilesByManifestFolder().map(([folder, profiles]) =>
    manifestTask(target, folder, statIfThere(folder) !== undefined || profiles.some(hasExtension)),
  );
  return [...userChromeTasks(target, editions(), ["userChrome.css", "userContent.css"]), ...manifests];
}

export function problems(target: SetupTarget): Problem[] {
  const ofThemes = editions().flatMap(({ config }) => {
    const [message, fix] = ["firefox uses a theme of its own in this profile.", "Enable System theme in about:addons."];
    const follows = hasExtension(config) && manifestFolderOf(config);
    return follows ? [] : warnAtLine(join(config, "prefs.js"), OWN_THEME, message, fix);
  });
  const ofHosts = profilesByManifestFolder().flatMap(([folder]) => {
    const { file, program = "" } = findOtherHost(folder) ?? {};
    if (!file || statIfThere(program)) return [];
    const message = "firefox cannot start Pywalfox's native host, because this manifest names no program that exists.";
    return warning("native-host-missing", message, "Delete it, and run `hypricer setup`.", { file });
  });
  return [...userChromeProblems(target, editions()), ...ofThemes, ...ofHosts];
}

export function advice(): string[] {
  return profilesByManifestFolder().flatMap(([folder, profiles]) => {
    const other = findOtherHost(folder);
    if (other)
      return `Pywalfox has another native host, so ${shortenHome(other.file)} is left alone. The app pywal updates that host. To use hypricer's, delete the file and run \`hypricer setup\`.`;
    if (profiles.some(hasExtension)) return [];
    const then = statIfThere(folder) ? "" : ", run `hypricer setup` and restart it";
    return `Firefox gets new colours when it starts. To have it follow at once, add the extension Pywalfox${then}.`;
  });
}
