// The wallpaper folders that the user has added in the studio. They are kept between runs, on this machine only.

import { readJsonIfThere, writeAtomically } from "../../../../runtime/base/files.ts";
import { makeLiveFolder, stateFile } from "../../../../runtime/base/paths.ts";
import { tryOrUndefined } from "../../../../runtime/base/problem.ts";

const FILE = "wallpaper-folders.json";
const MAX_FOLDERS = 50;

export class AddedFolders {
  /** The newest is first. */
  paths: string[];

  constructor(private readonly root: string) {
    this.paths = this.readSaved();
  }

  add(folder: string): void {
    // The file is read again, because another studio may have added to it.
    this.paths = [...new Set([folder, ...this.paths, ...this.readSaved()])].slice(0, MAX_FOLDERS);
    // If the file cannot be written, the folder can still be used until the studio stops.
    tryOrUndefined(() => {
      makeLiveFolder(this.root);
      writeAtomically(stateFile(this.root, FILE), JSON.stringify(this.paths));
    });
  }

  private readSaved(): string[] {
    const saved = readJsonIfThere<unknown>(stateFile(this.root, FILE));
    return Array.isArray(saved) ? saved.filter((path) => typeof path === "string") : [];
  }
}
