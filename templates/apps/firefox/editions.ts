import type { Edition } from "../../../runtime/outputs/apps/editions.ts";
import { findProfiles } from "./profiles.ts";

/** From Firefox 147 on, a new installation keeps its profiles in the XDG config folder. */
const FOLDERS = [
  "~/.mozilla/firefox",
  "mozilla/firefox",
  "~/.var/app/org.mozilla.firefox/.mozilla/firefox",
  "~/.var/app/org.mozilla.firefox/config/mozilla/firefox",
  "~/snap/firefox/common/.mozilla/firefox",
  "~/.librewolf",
  "librewolf/librewolf",
  "~/.var/app/io.gitlab.librewolf-community/.librewolf",
];

export function editions(): Edition[] {
  return findProfiles(FOLDERS);
}
