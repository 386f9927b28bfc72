// Plans the steps that install and remove the systemd user unit.

import { dirname, join } from "node:path";
import { readAssetTemplate } from "../../../codegen/bundled-files.ts";
import { followLinks, linkTarget, readLatin1IfThere, statIfThere } from "../../../runtime/base/files.ts";
import { daemonBinary, shortenHome } from "../../../runtime/base/paths.ts";
import { warning } from "../../../runtime/base/problem.ts";
import { toByteString } from "../../../runtime/languages/byte-preserving-edits.ts";
import {
  daemonPathOfService,
  execStartCommand,
  SYSTEMD_UNIT_NAME,
  unitFilePath,
} from "../../../runtime/system/systemd-service.ts";
import { planSymlinkSteps } from "./plan-symlinks.ts";
import { manualEditStep, RUN_SETUP_HINT, type SetupStep } from "./step-types.ts";

export const SYSTEMD_TARGET_NAME = "systemd";

/** The lines that differ between roots and releases. A unit with any other unknown line has been edited by the user. */
const VARYING = /^(?:ExecStart="[^\n]*\/live\/daemon"|# It exits with 1 .*)$/;

export function serviceUnitText(daemon: string): string {
  return readAssetTemplate("templates/hypricer.service", { daemon });
}

const wantedBy = (): string => join(dirname(unitFilePath()), "graphical-session.target.wants", SYSTEMD_UNIT_NAME);

function isOurs(content: string): boolean {
  const today = serviceUnitText("").split("\n");
  return content.split("\n").every((line) => VARYING.test(line) || today.includes(line));
}

function isAnotherRoots(root: string): boolean {
  const daemon = daemonPathOfService();
  return daemon !== undefined && daemon !== followLinks(daemonBinary(root)) && statIfThere(daemon) !== undefined;
}

/** If `add` is false, it only repairs an existing unit. */
export function serviceSteps(root: string, add: boolean): SetupStep[] {
  if (!add && isAnotherRoots(root)) return [];
  const [name, path] = [SYSTEMD_TARGET_NAME, unitFilePath()];
  const [before, after] = [readLatin1IfThere(path), toByteString(serviceUnitText(execStartCommand(root)))];
  const link = add || linkTarget(wantedBy()) !== undefined ? planSymlinkSteps(name, wantedBy(), path) : [];
  if (before === undefined) return add ? [{ kind: "create", name, path, after }, ...link] : [];
  if (before === after || !isOurs(before)) return add ? link : [];
  const message = `The systemd unit ${shortenHome(path)} is outdated, or for another root.`;
  const fault = warning("service-outdated", message, RUN_SETUP_HINT);
  return [{ kind: "edit", name, path, before, after, faults: [fault] }, ...link];
}

export function serviceUndoSteps(root: string): SetupStep[] {
  const [name, path] = [SYSTEMD_TARGET_NAME, unitFilePath()];
  const before = readLatin1IfThere(path);
  const link: SetupStep[] = linkTarget(wantedBy()) === undefined ? [] : [{ kind: "delete", name, path: wantedBy() }];
  if (before === undefined || isAnotherRoots(root)) return [];
  if (isOurs(before)) return [...link, { kind: "delete", name, path, before }];
  return [...link, manualEditStep(name, path, "you have changed it, so delete it yourself")];
}
