// Which process is a root's daemon. It says so in live/.state/daemon.json, and in the file that it locks.

import { join } from "node:path";
import { listIfThere, readJsonIfThere, statIfThere } from "../base/files.ts";
import { rootId, runtimeFile, runtimeFolder, stateFile } from "../base/paths.ts";
import { processIdentity } from "../system/processes.ts";

export interface DaemonRecord {
  pid: number;
  /** See `processIdentity`. */
  identity: string;
  socket: string;
  /** `rootId`: a copy of the root has a copy of the record. */
  root: string;
  /** The root's path and its `folderId`, by which it is known after a move. 03b76a9 wrote neither. */
  path?: string;
  folder?: string;
}

const LOCK = "daemon.lock";

/** The two sides may not agree on XDG_RUNTIME_DIR, and a daemon that hangs cannot tell its pid. */
export function recordFile(root: string): string {
  return stateFile(root, "daemon.json");
}

export function lockFile(root: string): string {
  return runtimeFile(root, LOCK);
}

export function folderId(root: string): string {
  const stat = statIfThere(root);
  return `${stat?.dev} ${stat?.ino}`;
}

/** Only while the very process that wrote it lives, so a stale pid is never taken for a daemon. */
function readRecord(file: string): DaemonRecord | undefined {
  const record = readJsonIfThere<DaemonRecord>(file);
  return record && Number.isInteger(record.pid) && processIdentity(record.pid) === record.identity ? record : undefined;
}

function isOf(record: DaemonRecord, root: string): boolean {
  return record.root === rootId(root) || record.path === root || record.folder === folderId(root);
}

export function daemonOf(root: string): DaemonRecord | undefined {
  const here = readRecord(recordFile(root));
  // A move to another disk is a copy, after which the first root is gone.
  if (here && (isOf(here, root) || (here.path && folderId(here.path) !== here.folder))) return here;
  return listIfThere(runtimeFolder())
    .filter((name) => name.endsWith(LOCK))
    .map((name) => readRecord(join(runtimeFolder(), name)))
    .find((record) => record && isOf(record, root));
}
