// bat and delta read themes only from bat's cache. Building it takes about a second, and nothing waits for that.

import { mkdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import {
  fileStamp,
  followLinks,
  listIfThere,
  readIfThere,
  statIfThere,
  writeAtomically,
} from "../../../runtime/base/files.ts";
import { resolveAppPath, stateFile } from "../../../runtime/base/paths.ts";
import { shellQuote } from "../../../runtime/languages/shell/quote.ts";
import type { UpdateContext } from "../../../runtime/outputs/apps/updater-types.ts";
import { findProgram } from "../../../runtime/system/find-program.ts";
import { runCommand } from "../../../runtime/system/shell-commands.ts";

const TIMEOUT_MS = 60_000;
/** The apps that are on the screen reload first. */
const DELAY_MS = 100;

export const cacheFolder = (): string => process.env.BAT_CACHE_PATH || resolveAppPath("$cache/bat");
export const buildRecord = (root: string): string => stateFile(root, "bat-cache");
const themeLink = (): string => resolveAppPath("bat/themes/hypricer.tmTheme");
/** On Debian, `bat` may be another program. */
const findBat = (): string | undefined => findProgram(["batcat", "bat"]);

/** After an upgrade, bat refuses to run until its cache is built again. */
export function watchedFiles(): string[] {
  const bat = findBat();
  return bat && statIfThere(themeLink()) ? [bat, join(cacheFolder(), "themes.bin")] : [];
}

export async function update({ root, file }: UpdateContext): Promise<string | undefined> {
  if (followLinks(themeLink()) !== followLinks(file)) return undefined;
  await Bun.sleep(DELAY_MS);
  const theme = Bun.hash(readIfThere(file) ?? "");
  const state = (): string =>
    [
      theme,
      ...watchedFiles()
        .flatMap((path) => statIfThere(path) ?? [])
        .map(fileStamp),
    ].join();
  if (readIfThere(buildRecord(root)) === state()) return undefined;
  const failure = await buildCache();
  if (!failure) writeAtomically(buildRecord(root), state());
  return failure;
}

/** Returns what went wrong, if anything did. */
export async function buildCache(): Promise<string | undefined> {
  const bat = findBat();
  if (!bat) return undefined;
  // bat writes its files in place, so a bat or delta that started meanwhile would fail.
  const staging = join(cacheFolder(), "hypricer-building");
  mkdirSync(staging, { recursive: true });
  const { failure } = await runCommand(
    `$(command -v nice) ${shellQuote(bat)} cache --build --target ${shellQuote(staging)}`,
    TIMEOUT_MS,
  );
  if (!failure) for (const name of listIfThere(staging)) renameSync(join(staging, name), join(cacheFolder(), name));
  rmSync(staging, { recursive: true, force: true });
  return failure && `\`bat cache --build\` ${failure}`;
}
