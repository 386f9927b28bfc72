// Writes a new theme and its profile, or a profile alone, so that either all of it is there or none of it.
//
// The files are written under hidden names first and then renamed. Until the transaction is committed, a journal lists
// them, so that the next attempt can remove what a killed one left.

import { mkdirSync, readFileSync, renameSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { listIfThere, pathExists, readJsonIfThere, statIfThere, whyNotWritten } from "../../runtime/base/files.ts";
import { getOwn } from "../../runtime/base/object-helpers.ts";
import { socketOrLockPath } from "../../runtime/base/paths.ts";
import { errorCode, fail } from "../../runtime/base/problem.ts";
import { profilePath } from "../../runtime/settings/settings-files.ts";
import { tryLock } from "../../runtime/system/file-lock.ts";
import { sha256OfParts } from "./install/in-memory-theme-files.ts";
import { walkFolder } from "./install/read-write-folder.ts";

/** File contents, by path relative to the theme's folder. */
export type NewThemeFiles = Map<string, string | Buffer>;

/** The digest of each file, by path relative to the root. */
type Journal = Record<string, string>;

export class AtomicThemeWriter {
  private readonly theme: string;
  private readonly profile: string;
  /** Each draft is beside its target, because `themes/` and `profiles/` may be on different file systems. */
  private readonly themeDraft: string;
  private readonly profileDraft: string;
  private readonly journal: string;
  private readonly unlock: () => void;
  /** The folders that were not there before, innermost first. */
  private readonly newFolders: string[];
  private isCommitted = false;

  /** Takes the name's lock, and removes what a killed attempt left. With `using`, it rolls back unless committed. */
  constructor(
    private readonly root: string,
    private readonly name: string,
  ) {
    this.theme = join(root, "themes", name);
    this.profile = join(root, profilePath(name));
    // One level down, so that it is not listed as a theme.
    this.themeDraft = join(root, "themes", `.${name}.hypricer-draft`, "theme");
    this.profileDraft = join(root, "profiles", `.${name}.hypricer-draft`);
    this.journal = join(root, "profiles", `.${name}.hypricer-journal`);
    this.newFolders = ["themes", "profiles", "generated", "."]
      .map((path) => join(root, path))
      .filter((path) => !statIfThere(path));
    this.unlock =
      tryLock(socketOrLockPath(root, `create-${sha256OfParts(name).slice(0, 16)}.lock`)) ??
      fail(
        "creation-in-progress",
        `Another hypricer process is creating ${name} right now.`,
        "Wait for it, or choose another name.",
      );
    try {
      this.removeUnfinished();
    } catch (thrown) {
      this.unlock();
      throw thrown;
    }
  }

  assertNameIsFree(): void {
    const taken = [this.theme, this.profile].find(pathExists);
    if (taken) fail("already-exists", `${taken} exists already.`, "Choose another name.");
  }

  /** Returns the written paths, relative to the root. With no `files`, it writes only the profile. */
  write(files: NewThemeFiles, profile: string): string[] {
    this.assertNameIsFree();
    const all: NewThemeFiles = new Map([...files].map(([path, content]) => [`themes/${this.name}/${path}`, content]));
    all.set(profilePath(this.name), profile);
    for (const [path, content] of files) writeHiddenFile(join(this.themeDraft, path), content, join(this.theme, path));
    writeHiddenFile(this.profileDraft, profile, this.profile);
    const journal: Journal = Object.fromEntries(
      [...all].map(([path, content]) => [path, sha256OfParts(Buffer.from(content))]),
    );
    writeHiddenFile(this.journal, JSON.stringify(journal), this.profile);
    if (files.size > 0) explainWriteErrors(this.theme, () => renameSync(this.themeDraft, this.theme));
    explainWriteErrors(this.profile, () => renameSync(this.profileDraft, this.profile));
    return [...all.keys()];
  }

  /** Keeps the written files. */
  commit(): void {
    this.isCommitted = true;
    remove(dirname(this.themeDraft));
    remove(this.journal);
  }

  [Symbol.dispose](): void {
    try {
      if (!this.isCommitted) this.rollBack();
    } finally {
      this.unlock();
    }
  }

  private rollBack(): void {
    this.removeUnfinished();
    for (const folder of this.newFolders.filter((each) => statIfThere(each))) {
      if (folder === join(this.root, "generated")) rmSync(folder, { recursive: true });
      else if (listIfThere(folder).length === 0) rmdirSync(folder);
    }
  }

  /** The journal is removed last, so that this can be repeated after a kill. */
  private removeUnfinished(): void {
    const journal = readJsonIfThere<Journal>(this.journal);
    remove(this.themeDraft);
    if (journal && this.isUnchanged(journal)) {
      remove(this.profile);
      // It is renamed first, because a kill while it is deleted must not leave half a theme.
      if (statIfThere(this.theme)) {
        mkdirSync(dirname(this.themeDraft), { recursive: true });
        renameSync(this.theme, this.themeDraft);
      }
    }
    for (const path of [dirname(this.themeDraft), this.profileDraft, this.journal]) remove(path);
  }

  /** The user may have edited the theme since the kill. In that case it must be kept. */
  private isUnchanged(journal: Journal): boolean {
    const inTheme = statIfThere(this.theme)
      ? [...walkFolder(this.theme)].map(([path]) => `themes/${this.name}/${path}`)
      : [];
    const paths = [...inTheme, ...(statIfThere(this.profile) ? [profilePath(this.name)] : [])];
    const isOurs = (path: string): boolean =>
      path === `themes/${this.name}/tsconfig.json` ||
      (statIfThere(join(this.root, path))?.isFile() === true &&
        getOwn(journal, path) === sha256OfParts(readFileSync(join(this.root, path))));
    return paths.every(isOurs);
  }
}

/** Turns a system error in `work` into a failure that names `file`. */
export function explainWriteErrors(file: string, work: () => void): void {
  try {
    work();
  } catch (thrown) {
    if (!errorCode(thrown)) throw thrown;
    fail("cannot-write", `This path cannot be written: ${whyNotWritten(thrown)}.`, "Nothing was created.", { file });
  }
}

function remove(path: string): void {
  if (statIfThere(path)) rmSync(path, { recursive: true });
}

function writeHiddenFile(draft: string, content: string | Buffer, target: string): void {
  explainWriteErrors(target, () => {
    mkdirSync(dirname(draft), { recursive: true });
    // A copied theme may run scripts of its own.
    const mode = Buffer.from(content.slice(0, 2)).toString() === "#!" ? 0o777 : 0o666;
    writeFileSync(draft, content, { flag: "wx", mode });
  });
}
