// Plans the steps that install and remove the systemd user unit.

import { dirname, join } from "node:path";
import { fillAsset } from "../../../codegen/assets.ts";
import { followLinks, linkTarget, readBytesIfThere, statIfThere } from "../../../runtime/base/files.ts";
import { daemonFile, shortenHome } from "../../../runtime/base/paths.ts";
import { warning } from "../../../runtime/base/problem.ts";
import { asBytes } from "../../../runtime/languages/byte-text.ts";
import { daemonOfService, serviceCommand, UNIT, unitFile } from "../../../runtime/system/service.ts";
import { linkSteps } from "./links.ts";
import { editByHand, MEND, type Step } from "./steps.ts";

export const SYSTEMD = "systemd";

/** The lines that differ between roots and releases. A unit with any other unknown line has been edited by the user. */
const VARYING = /^(?:ExecStart="[^\n]*\/live\/daemon"|# It exits with 1 .*)$/;

export function serviceUnit(daemon: string): string {
  return fillAsset("templates/hypricer.service", { daemon });
}

const wantedBy = (): string => join(dirname(unitFile()), "graphical-session.target.wants", UNIT);

function isOurs(content: string): boolean {
  const today = serviceUnit("").split("\n");
  return content.split("\n").every((line) => VARYING.test(line) || today.includes(line));
}

function isAnotherRoots(root: string): boolean {
  const daemon = daemonOfService();
  return daemon !== undefined && daemon !== followLinks(daemonFile(root)) && statIfThere(daemon) !== undefined;
}

/** If `add` is false, it only repairs an existing unit. */
export function serviceSteps(root: string, add: boolean): Step[] {
  if (!add && isAnotherRoots(root)) return [];
  const [name, path] = [SYSTEMD, unitFile()];
  const [before, after] = [readBytesIfThere(path), asBytes(serviceUnit(serviceCommand(root)))];
  const link = add || linkTarget(wantedBy()) !== undefined ? linkSteps(name, wantedBy(), path) : [];
  if (before === undefined) return add ? [{ kind: "create", name, path, after }, ...link] : [];
  if (before === after || !isOurs(before)) return add ? link : [];
  const fault = warning("service-outdated", `The unit ${shortenHome(path)} is outdated, or for another root.`, MEND);
  return [{ kind: "edit", name, path, before, after, faults: [fault] }, ...link];
}

export function serviceUndoSteps(root: string): Step[] {
  const [name, path] = [SYSTEMD, unitFile()];
  const before = readBytesIfThere(path);
  const link: Step[] = linkTarget(wantedBy()) === undefined ? [] : [{ kind: "delete", name, path: wantedBy() }];
  if (before === undefined || isAnotherRoots(root)) return [];
  if (isOurs(before)) return [...link, { kind: "delete", name, path, before }];
  return [...link, editByHand(name, path, "you have changed it, so delete it yourself")];
}
