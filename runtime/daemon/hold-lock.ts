// Holds a root's lock, record and control socket while the daemon runs, and restores them if they are deleted.

import { openSync, rmSync } from "node:fs";
import { statIfThere, whyNotWritten, writeAtomically } from "../base/files.ts";
import { daemonBinary, makeLiveFolder, rootId } from "../base/paths.ts";
import { tryLock } from "../system/file-lock.ts";
import { processIdentity } from "../system/processes.ts";
import { watchPaths } from "../system/watch-path.ts";
import { acquireDaemonLock } from "./acquire-lock.ts";
import { controlSocketPath, PROTOCOL_VERSION } from "./control-protocol.ts";
import type { ControlServer } from "./control-server.ts";
import { type DaemonRecord, daemonJsonPath, daemonLockPath, folderInodeId } from "./find-running-daemon.ts";
import { lastBuiltProfile, restoreDeletedBinary, saveBuiltProfile, savePathEnv } from "./saved-build-info.ts";

/** How long to let an `rm -r` finish before the deleted files are written again. */
export const RECREATE_FILES_DELAY_MS = 1000;

export interface DaemonLockEvents {
  /** Files of live/ have been deleted. */
  restore(): void;
  /** The daemon has to end. */
  lost(why: string): void;
  warn(line: string): void;
}

export class DaemonLock {
  private readonly record: DaemonRecord;
  private readonly lock: string;
  private unlock?: () => void;
  private stopWatching?: () => void;
  private restoreTimer?: Timer;
  private events?: DaemonLockEvents;

  constructor(private readonly root: string) {
    // While the folder is open, no other folder can get its inode number.
    openSync(root, "r");
    this.lock = daemonLockPath(root);
    this.record = {
      pid: process.pid,
      identity: processIdentity(process.pid) ?? "",
      socket: controlSocketPath(root),
      protocol: PROTOCOL_VERSION,
      root: rootId(root),
      path: root,
      folder: folderInodeId(root),
    };
  }

  /** True after the root was moved or deleted, even if a late write has created the folder again. */
  get rootIsGone(): boolean {
    return folderInodeId(this.root) !== this.record.folder;
  }

  endIfGone(): void {
    if (this.rootIsGone) this.events?.lost("its root is gone");
  }

  async claim(mayReplace: boolean): Promise<void> {
    this.unlock = await acquireDaemonLock(this.root, this.record, mayReplace);
  }

  hold(control: ControlServer, profile: string, events: DaemonLockEvents): void {
    const { root, lock } = this;
    this.events = events;
    const binary = Bun.isStandaloneExecutable && statIfThere(daemonBinary(root)) ? [daemonBinary(root)] : [];
    const files = [daemonJsonPath(root), ...binary];
    const write = (work: () => void): void => {
      try {
        work();
      } catch (thrown) {
        events.warn(`${root}/live cannot be written: ${whyNotWritten(thrown)}`);
      }
    };
    const writeRecord = (): void => write(() => writeAtomically(daemonJsonPath(root), JSON.stringify(this.record)));
    const restoreFiles = (): void => {
      this.endIfGone();
      if (this.rootIsGone || files.every((file) => statIfThere(file))) return;
      write(() => makeLiveFolder(root));
      events.restore();
      write(() => {
        if (lastBuiltProfile(root) === undefined) {
          saveBuiltProfile(root, profile);
          savePathEnv(root);
        }
        if (binary.length > 0) restoreDeletedBinary(root, process.pid);
      });
      writeRecord();
    };
    writeRecord();
    control.listen();
    this.stopWatching = watchPaths([root, ...files, lock, control.path], () => {
      this.endIfGone();
      // The runtime folder is emptied at the last logout.
      try {
        if (!statIfThere(lock) && !this.relock()) return events.lost("another daemon has its lock");
        if (!statIfThere(control.path)) control.listen();
      } catch {
        // The folder returns at the next login, and this watch then runs again.
      }
      clearTimeout(this.restoreTimer);
      if (!files.every((file) => statIfThere(file)))
        this.restoreTimer = setTimeout(restoreFiles, RECREATE_FILES_DELAY_MS);
    });
  }

  stopRestoring(): void {
    this.stopWatching?.();
    clearTimeout(this.restoreTimer);
  }

  release(): void {
    if (!this.rootIsGone) rmSync(daemonJsonPath(this.root), { force: true });
    this.unlock?.();
  }

  private relock(): boolean {
    const fresh = tryLock(this.lock, JSON.stringify(this.record));
    this.unlock?.();
    this.unlock = fresh;
    return fresh !== undefined;
  }
}
