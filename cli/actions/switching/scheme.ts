// `scheme`: recolours a profile.

import { basename } from "node:path";
import { publishCatalog } from "../../../codegen/load/schemes/built-in.ts";
import { statIfThere } from "../../../runtime/base/files.ts";
import { shortenHome } from "../../../runtime/base/paths.ts";
import { fail } from "../../../runtime/base/problem.ts";
import { dig, type Table } from "../../../runtime/base/records.ts";
import type { LookStatus } from "../../../runtime/theme/look.ts";
import { ROLES } from "../../../runtime/theme/palette/roles.ts";
import type { Family, Scheme } from "../../../runtime/theme/palette/schemes/schemes.ts";
import { isPicture } from "../../../runtime/theme/wallpaper/folder.ts";
import { changeStored, storedFor, withKey, withoutKey } from "../settings/stored-file.ts";
import { allSchemes, asSetting, fromHere, schemesOf } from "./schemes.ts";
import { hintForWord, inOrderOf, isStep, roundFrom, STEPS, type Step } from "./steps.ts";
import { type Changed, Target } from "./target.ts";

export interface Recoloured extends Changed {
  /** As it was stored. Nothing after a reset. */
  scheme?: string;
  /** Stored roles, which lie over any scheme. */
  kept: string[];
}

export async function currentScheme(root: string, named?: string): Promise<{ profile: string; look: LookStatus }> {
  const target = await Target.find(root, named);
  return { profile: target.profile, look: await target.look() };
}

/** `what` is a name, a file, a step or `reset`. */
export function changeScheme(root: string, named: string | undefined, what: string): Promise<Recoloured> {
  return Target.alone(root, named, async (target) => {
    await target.requirePalette();
    const { profile } = target;
    const chosen = what === "reset" ? undefined : await (isStep(what) ? step(target, what) : choose(target, what));
    if (chosen && target.status) publishCatalog(root);
    await changeStored(root, profile, (stored) => (chosen ? withScheme(stored, chosen) : withoutScheme(stored)));
    const kept = Object.keys(Object(storedFor(root, profile).palette)).filter((key) => ROLES.includes(key));
    return { ...(await target.apply("palette")), scheme: chosen?.name, kept };
  });
}

async function choose({ root }: Target, what: string): Promise<Scheme | Family> {
  const file = fromHere(what);
  const isPath = statIfThere(file)?.isFile() || /^\.{1,2}\//.test(what);
  if (isPicture(basename(what)))
    fail(
      "TODO",
      `${what} is a picture, and no scheme.`,
      `For its colours: hypricer config set palette.image ${shortenHome(file)}`,
    );
  try {
    return schemesOf(root).find(isPath ? asSetting(root, file) : what);
  } catch (thrown) {
    if (isPath) throw thrown;
    const { Root } = await import("../../../codegen/load/root.ts");
    const isProfile = new Root(root).profiles().includes(what);
    const hint = isProfile ? `For the profile: hypricer use ${what}` : hintForWord(what, [...STEPS, "reset"]);
    if (hint) fail("TODO", `There is no scheme "${what}".`, hint);
    throw thrown;
  }
}

/** A random one is as light or as dark as the look is. */
async function step(target: Target, how: Step): Promise<Scheme> {
  const { scheme: showing, mode } = await target.look();
  const all = new Map(allSchemes(target.root, []).map((scheme) => [scheme.name, scheme]));
  // A mode that follows an input may show the twin of the one that was chosen.
  const stored = dig(storedFor(target.root, target.profile), ["palette", "scheme"]);
  const current = [stored, showing].map(String).find((name) => all.has(name));
  const schemes = inOrderOf(how, roundFrom([...all.keys()], current), current).map((name) => all.get(name));
  return schemes.find((scheme) => how !== "random" || scheme?.mode === mode) ?? fail("TODO", "There are no schemes.");
}

/** A toggled mode would turn the very scheme that is asked for. One that follows an input stays. */
function withoutFixedMode(stored: Table): Table {
  const fixed = /^(?:dark|light)$/.test(String(dig(stored, ["palette", "mode"])));
  return fixed ? withoutKey(stored, ["palette", "mode"]) : stored;
}

export function withScheme(stored: Table, chosen: Scheme | Family): Table {
  return withKey("colors" in chosen ? withoutFixedMode(stored) : stored, ["palette", "scheme"], chosen.name);
}

export function withoutScheme(stored: Table): Table {
  return ["scheme", "image", "source"].reduce(
    (rest, key) => withoutKey(rest, ["palette", key]),
    withoutFixedMode(stored),
  );
}
