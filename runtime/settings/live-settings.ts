// The user's settings as a running theme sees them. A file that cannot be read keeps its last contents.

import { join } from "node:path";
import { statIfThere } from "../base/files.ts";
import { getOwn } from "../base/object-helpers.ts";
import { catchProblems, isError, type Problem, warning } from "../base/problem.ts";
import { readTextFile } from "../base/read-text-file.ts";
import { parseToml, type TomlFile } from "../languages/parse-toml.ts";
import { type Layer, lastLayerWith, resolveSettings } from "./layers.ts";
import type { ParamSpecs, Params } from "./params.ts";
import { followedShellIn, RUNTIME_TOML, readRuntimeToml, setupList, storedIn, storedLayers } from "./runtime-toml.ts";
import { CONFIG_TOML, handWrittenLayers, resolveInRoot } from "./settings-files.ts";
import { NOTHING_STORED, type Stored } from "./stored-changes.ts";

const LAST_VALUE_HINT = "The last valid value is still used.";

interface BuiltSettings {
  profile: string;
  params: ParamSpecs;
  /** The text of the user's files at the build, by path. */
  profileFiles: Record<string, string>;
}

export class LiveSettings {
  /** The files as they were at the build. They are the fallback if the current ones are broken. */
  readonly built: Layer[];
  stored = NOTHING_STORED;
  /** It stays the same object until a value changes. */
  params: Params = {};
  /** Why a file cannot be read. */
  fileProblems: Problem[] = [];
  /** The files to watch. */
  paths: string[] = [];
  private handWritten: Layer[];
  private runtimeToml?: TomlFile;
  private paramProblems: Problem[] = [];

  constructor(
    private readonly program: BuiltSettings,
    private readonly root: string,
  ) {
    this.built = handWrittenLayers(program.profile, NOTHING_STORED, (path) => this.copy(path));
    this.handWritten = this.built;
    this.resolveParams();
    this.read();
  }

  /** From weakest to strongest, without the theme's own. */
  get layers(): Layer[] {
    return this.layersWith(this.stored);
  }

  get designedApps(): string[] {
    return setupList(this.runtimeToml, "design");
  }

  get ledShells(): string[] {
    return setupList(this.runtimeToml, "lead");
  }

  get followedShell(): string | undefined {
    return followedShellIn(this.runtimeToml);
  }

  get problems(): Problem[] {
    return [...this.fileProblems, ...this.paramProblems];
  }

  layersWith(stored: Stored): Layer[] {
    return [...this.handWritten, ...storedLayers(stored, this.program.profile, this.runtimeToml)];
  }

  read(): void {
    const { root, program } = this;
    const problems: Problem[] = [];
    this.paths = [join(root, RUNTIME_TOML)];
    catchProblems(problems, () => {
      this.runtimeToml = readRuntimeToml(root);
      this.stored = storedIn(this.runtimeToml, program.profile);
    });
    catchProblems(problems, () => {
      this.handWritten = handWrittenLayers(program.profile, NOTHING_STORED, (path) => {
        const file = resolveInRoot(root, path);
        this.paths.push(file);
        if (statIfThere(file)) return parseToml(readTextFile(file).text, file);
        return path === CONFIG_TOML ? undefined : this.copy(path);
      });
    });
    this.fileProblems = problems.map((found) => ({ ...found, hint: LAST_VALUE_HINT }));
    this.resolveParams();
  }

  /** For a preview: uses these settings instead of those in runtime.toml. */
  replaceStored(stored: Stored): void {
    this.stored = stored;
    this.resolveParams();
  }

  private resolveParams(): void {
    const { layers } = this;
    const { values, problems, originOf } = resolveSettings(layers, this.program.params);
    // While a profile is being edited, a wrong value does not bring back the theme's default.
    const isWrong = (name: string): boolean =>
      lastLayerWith(layers, ["params", name])?.kind === "profile" && originOf(["params", name])?.kind !== "profile";
    const kept = Object.entries(this.params).filter(([name]) => isWrong(name));
    const params = { ...values.params, ...Object.fromEntries(kept) };
    if (!Bun.deepEquals(params, this.params)) this.params = Object.freeze(params);
    this.paramProblems = problems.map((found) => {
      if (found.code === "unknown-param")
        return warning(found.code, found.message, "Check its name, or build again.", found);
      return isError(found) ? { ...found, hint: LAST_VALUE_HINT } : found;
    });
  }

  private copy(path: string): TomlFile | undefined {
    const text = getOwn(this.program.profileFiles, path);
    return text === undefined ? undefined : parseToml(text, path);
  }
}
