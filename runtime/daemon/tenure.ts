// Holding a root: the lock, the record and the control socket, and what is done when one of them, or the root, goes.

import { openSync, rmSync } from "node:fs";
import { statIfThere, whyNotWritten, writeWhole } from "../base/files.ts";
import { daemonFile, makeLiveFolder, rootId } from "../base/paths.ts";
import { tryLock } from "../system/lock.ts";
import { processIdentity } from "../system/processes.ts";
import { watchPaths } from "../system/watch-path.ts";
import { builtProfile, rememberBuilt, rememberPath, restoreBinary } from "./built.ts";
import { claimRoot } from "./claim.ts";
import type { Control } from "./control.ts";
import { controlSocket } from "./protocol.ts";
import { type DaemonRecord, folderId, lockFile, recordFile } from "./record.ts";

/** The time that `rm -r` is given to finish, before what it took is written again. */
export const DELETION_MS = 1000;

export interface TenureEvents {
  /** Files of live/ have been deleted. */
  restore(): void;
  /** The daemon has to end. */
  lost(why: string): void;
  warn(line: string): void;
}

export class Tenure {
  private readonly record: DaemonRecord;
  private readonly lock: string;
  private unlock?: () => void;
  private stopWatching?: () => void;
  private mending?: Timer;
  private on?: TenureEvents;

  constructor(private readonly root: string) {
    // For as long as it is open, no other folder gets its number.
    openSync(root, "r");
    this.lock = lockFile(root);
    this.record = {
      pid: process.pid,
      identity: processIdentity(process.pid) ?? "",
      socket: controlSocket(root),
      root: rootId(root),
      path: root,
      folder: folderId(root),
    };
  }

  /** A root that has been moved or deleted was meant to go, even if a write that was under way has made it again. */
  get rootIsGone(): boolean {
    return folderId(this.root) !== this.record.folder;
  }

  endIfGone(): void {
    if (this.rootIsGone) this.on?.lost("its root is gone");
  }

  async claim(mayReplace: boolean): Promise<void> {
    this.unlock = await claimRoot(this.root, this.record, mayReplace);
  }

  keep(control: Control, profile: string, on: TenureEvents): void {
    const { root, lock } = this;
    this.on = on;
    const binary = Bun.isStandaloneExecutable && statIfThere(daemonFile(root)) ? [daemonFile(root)] : [];
    const files = [recordFile(root), ...binary];
    const write = (work: () => void): void => {
      try {
        work();
      } catch (thrown) {
        on.warn(`${root}/live cannot be written: ${whyNotWritten(thrown)}`);
      }
    };
    const announce = (): void => write(() => writeWhole(recordFile(root), JSON.stringify(this.record)));
    const mend = (): void => {
      this.endIfGone();
      if (this.rootIsGone || files.every((file) => statIfThere(file))) return;
      write(() => makeLiveFolder(root));
      on.restore();
      write(() => {
        if (builtProfile(root) === undefined) {
          rememberBuilt(root, profile);
          rememberPath(root);
        }
        if (binary.length > 0) restoreBinary(root, process.pid);
      });
      announce();
    };
    announce();
    control.listen();
    this.stopWatching = watchPaths([root, ...files, lock, control.path], () => {
      this.endIfGone();
      // The runtime folder is emptied at the last logout.
      try {
        if (!statIfThere(lock) && !this.relock()) return on.lost("another daemon has its lock");
        if (!statIfThere(control.path)) control.listen();
      } catch {
        // It comes back at the next login, which is a change too.
      }
      clearTimeout(this.mending);
      if (!files.every((file) => statIfThere(file))) this.mending = setTimeout(mend, DELETION_MS);
    });
  }

  stopMending(): void {
    this.stopWatching?.();
    clearTimeout(this.mending);
  }

  release(): void {
    if (!this.rootIsGone) rmSync(recordFile(this.root), { force: true });
    this.unlock?.();
  }

  private relock(): boolean {
    const fresh = tryLock(this.lock, JSON.stringify(this.record));
    this.unlock?.();
    this.unlock = fresh;
    return fresh !== undefined;
  }
}
