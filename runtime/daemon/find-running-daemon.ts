// Finds a root's running daemon, which describes itself in live/.state/daemon.json and in its lock file.

import { join } from "node:path";
import { listIfThere, readJsonIfThere, statIfThere } from "../base/files.ts";
import { rootId, runtimeFolder, socketOrLockPath, stateFile } from "../base/paths.ts";
import { processIdentity } from "../system/processes.ts";

export interface DaemonRecord {
  pid: number;
  /** See `processIdentity`. */
  identity: string;
  socket: string;
  /** `PROTOCOL_VERSION`. */
  protocol?: number;
  /** The `rootId`, which shows whether the record was only copied here with the root. */
  root: string;
  /** The root's path and its `folderId`, which identify the root after it has moved. */
  path?: string;
  folder?: string;
}

const LOCK = "daemon.lock";

/** It is in the root, because a command and the daemon may have different values of XDG_RUNTIME_DIR. */
export function daemonJsonPath(root: string): string {
  return stateFile(root, "daemon.json");
}

export function daemonLockPath(root: string): string {
  return socketOrLockPath(root, LOCK);
}

export function folderInodeId(root: string): string {
  const stat = statIfThere(root);
  return `${stat?.dev} ${stat?.ino}`;
}

/** Returns the record only while the process that wrote it is alive, so a reused pid is never taken for a daemon. */
function readRecord(file: string): DaemonRecord | undefined {
  const record = readJsonIfThere<DaemonRecord>(file);
  return record && Number.isInteger(record.pid) && processIdentity(record.pid) === record.identity ? record : undefined;
}

function isOf(record: DaemonRecord, root: string): boolean {
  return record.root === rootId(root) || record.path === root || record.folder === folderInodeId(root);
}

export function findRunningDaemon(root: string): DaemonRecord | undefined {
  const here = readRecord(daemonJsonPath(root));
  // A move to another disk is a copy, after which the first root is gone.
  if (here && (isOf(here, root) || (here.path && folderInodeId(here.path) !== here.folder))) return here;
  return listIfThere(runtimeFolder())
    .filter((name) => name.endsWith(LOCK))
    .map((name) => readRecord(join(runtimeFolder(), name)))
    .find((record) => record && isOf(record, root));
}
