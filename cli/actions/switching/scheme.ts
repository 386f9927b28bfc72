// `scheme`: changes the colour scheme of a profile.

import { basename } from "node:path";
import { Root } from "../../../codegen/load/root.ts";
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
  /** The stored name of the scheme. It is undefined after a reset. */
  scheme?: string;
  /** The palette roles that the user has stored. They override any scheme. */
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
    const chosen = what === "reset" ? undefined : isStep(what) ? await step(target, what) : choose(target, what);
    if (chosen && target.status) publishCatalog(root);
    await changeStored(root, profile, (stored) => (chosen ? withScheme(stored, chosen) : withoutScheme(stored)));
    const kept = Object.keys(Object(storedFor(root, profile).palette)).filter((key) => ROLES.includes(key));
    return { ...(await target.apply("palette")), scheme: chosen?.name, kept };
  });
}

function choose({ root }: Target, what: string): Scheme | Family {
  const file = fromHere(what);
  const isPath = statIfThere(file)?.isFile() || /^\.{1,2}\//.test(what);
  const imageHint = `To use its colours: hypricer config set palette.image ${shortenHome(file)}`;
  if (isPicture(basename(what))) fail("not-a-scheme", `${what} is a picture, not a scheme.`, imageHint);
  try {
    return schemesOf(root).find(isPath ? asSetting(root, file) : what);
  } catch (thrown) {
    if (isPath) throw thrown;
    const isProfile = new Root(root).profiles().includes(what);
    const hint = isProfile ? `For the profile: hypricer use ${what}` : hintForWord(what, [...STEPS, "reset"]);
    if (hint) fail("unknown-scheme", `There is no scheme "${what}".`, hint);
    throw thrown;
  }
}

/** A random scheme has the same mode, dark or light, as the current one. */
async function step(target: Target, how: Step): Promise<Scheme> {
  const { scheme: showing, mode } = await target.look();
  const all = new Map(allSchemes(target.root, []).map((scheme) => [scheme.name, scheme]));
  // If the mode follows an input, the twin of the stored scheme may be showing.
  const stored = dig(storedFor(target.root, target.profile), ["palette", "scheme"]);
  const current = [stored, showing].map(String).find((name) => all.has(name));
  const schemes = inOrderOf(how, roundFrom([...all.keys()], current), current).map((name) => all.get(name));
  return (
    schemes.find((scheme) => how !== "random" || scheme?.mode === mode) ?? fail("no-schemes", "There are no schemes.")
  );
}

/** Removes a stored "dark" or "light", which would invert the scheme. A mode that follows an input is kept. */
function withoutFixedMode(stored: Table): Table {
  const fixed = /^(?:dark|light)$/.test(String(dig(stored, ["palette", "mode"])));
  return fixed ? withoutKey(stored, ["palette", "mode"]) : stored;
}

export function withScheme(stored: Table, chosen: Scheme | Family): Table {
  return withKey("colors" in chosen ? withoutFixedMode(stored) : stored, ["palette", "scheme"], chosen.name);
}

export function withoutScheme(stored: Table): Table {
  const origins = ["scheme", "image", "source"];
  return origins.reduce((rest, key) => withoutKey(rest, ["palette", key]), withoutFixedMode(stored));
}
