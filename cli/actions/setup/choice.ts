// Which apps a set-up is about: `--only`, `--skip`, and the skips that runtime.toml keeps.

import { builtInApps } from "../../../codegen/load/apps.ts";
import { fail } from "../../../runtime/base/problem.ts";
import { suggest } from "../../../runtime/base/suggest.ts";
import { skippedApps } from "../../../runtime/theme/settings/layers.ts";
import { SYSTEMD } from "./service.ts";
import { HYPRLAND } from "./targets.ts";

export interface Choice {
  only?: string[];
  skip?: string[];
}

export interface Chosen {
  has(name: string): boolean;
  /** Those that `--only` names. */
  asked: string[];
  /** All that are to stay skipped from now on. */
  skipped: string[];
}

function known(given: string[] = []): string[] {
  const names = [HYPRLAND, ...Object.keys(builtInApps()), SYSTEMD];
  return given
    .flatMap((list) => list.split(","))
    .map((name) => name.trim().toLowerCase())
    .filter(Boolean)
    .map(
      (name) =>
        names.find((each) => each.toLowerCase() === name) ??
        fail("TODO", `There is no app "${name}" to set up.`, suggest(name, names)),
    );
}

/** An undo takes out of a skipped app too whatever is in it. */
export function choose(root: string, { only, skip }: Choice, undo = false): Chosen {
  const [asked, left] = [known(only), known(skip)];
  const both = asked.find((name) => left.includes(name));
  if (both) fail("TODO", `${both} is named by both --only and --skip.`, "Name it once.");
  if (only?.length && asked.length === 0) fail("TODO", "--only names no app.", "Write it as --only kitty,waybar");
  const stored = skippedApps(root).filter((name) => !asked.includes(name));
  const skipped = [...new Set([...stored, ...left])];
  const brought = undo
    ? []
    : asked.flatMap((name) => builtInApps()[name]?.brings ?? []).filter((name) => !skipped.includes(name));
  const has = (name: string): boolean =>
    asked.length > 0 ? [...asked, ...brought].includes(name) : !(undo ? left : skipped).includes(name);
  return { has, asked, skipped };
}
