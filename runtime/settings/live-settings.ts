// The current contents of a profile's files and runtime.toml. A file that cannot be read keeps its last contents.

import { join } from "node:path";
import { statIfThere } from "../base/files.ts";
import { getOwn } from "../base/object-helpers.ts";
import { catchProblems, type Problem } from "../base/problem.ts";
import { readTextFile } from "../base/read-text-file.ts";
import { parseToml, type TomlFile } from "../languages/parse-toml.ts";
import type { ThemeData } from "../theme/theme-json-types.ts";
import {
  profileLayers,
  profilePath,
  RUNTIME_TOML,
  readRuntimeToml,
  resolveInRoot,
  runtimeTomlLayer,
  storedSceneOverrides,
} from "./settings-files.ts";

export const LAST_VALUE_HINT = "The last valid value is still used.";

export class LiveSettingsFiles {
  /** The files as they were at build time. They are the fallback if the current ones are broken. */
  readonly built: TomlFile[];
  /** Lowest priority first. */
  profile: TomlFile[];
  stored?: TomlFile;
  holds: Record<string, boolean> = {};
  problems: Problem[] = [];
  /** The files to watch. */
  paths: string[] = [];

  constructor(
    private readonly program: Pick<ThemeData, "profile" | "profileFiles">,
    private readonly root: string,
  ) {
    this.built = profileLayers(profilePath(program.profile), (path) => this.copy(path));
    this.profile = this.built;
    this.read();
  }

  get all(): TomlFile[] {
    return [...this.profile, ...(this.stored ? [this.stored] : [])];
  }

  read(): void {
    const { root, program } = this;
    const problems: Problem[] = [];
    this.paths = [join(root, RUNTIME_TOML)];
    catchProblems(problems, () => {
      this.profile = profileLayers(profilePath(program.profile), (path) => {
        const file = resolveInRoot(root, path);
        this.paths.push(file);
        return statIfThere(file) ? parseToml(readTextFile(file).text, file) : this.copy(path);
      });
    });
    catchProblems(problems, () => {
      const file = readRuntimeToml(root);
      this.stored = runtimeTomlLayer(file, program.profile);
      this.holds = storedSceneOverrides(file, program.profile);
    });
    this.problems = problems.map((found) => ({ ...found, hint: LAST_VALUE_HINT }));
  }

  private copy(path: string): TomlFile | undefined {
    const text = getOwn(this.program.profileFiles, path);
    return text === undefined ? undefined : parseToml(text, path);
  }
}
