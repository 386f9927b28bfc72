// A theme's params as the profile and runtime.toml give them now. An edit needs no build.

import { join } from "node:path";
import { statIfThere } from "../../base/files.ts";
import { fromRoot } from "../../base/paths.ts";
import { collect, type Problem, warning } from "../../base/problem.ts";
import { isTable, own } from "../../base/records.ts";
import { readTextFile } from "../../base/text-file.ts";
import { parseToml, type TomlFile } from "../../languages/toml.ts";
import type { ThemeData } from "../theme-data.ts";
import { profileLayers, profilePath, readStored, STORED_FILE, storedLayer } from "./layers.ts";
import { acceptParam, type ParamValue } from "./params.ts";

export type Params = Readonly<Record<string, ParamValue>>;

export class LiveParams {
  values: Params = {};
  problems: Problem[] = [];
  /** The files whose edits matter. */
  paths: string[] = [];
  private profile: TomlFile[];
  private stored?: TomlFile;

  constructor(
    private readonly program: Pick<ThemeData, "profile" | "params" | "profileFiles">,
    private readonly root: string,
  ) {
    // As it was at the build, which is what stands if it is broken by now.
    this.profile = profileLayers(profilePath(program.profile), (path) => this.copy(path));
    this.settle();
    this.read();
  }

  /** True if a value changed. */
  read(): boolean {
    const { root, program } = this;
    this.problems = [];
    this.paths = [join(root, STORED_FILE)];
    collect(this.problems, () => {
      this.profile = profileLayers(profilePath(program.profile), (path) => {
        const file = fromRoot(root, path);
        this.paths.push(file);
        return statIfThere(file) ? parseToml(readTextFile(file).text, file) : this.copy(path);
      });
    });
    collect(this.problems, () => {
      this.stored = storedLayer(readStored(root), program.profile);
    });
    const changed = this.settle();
    this.problems = this.problems.map((found) => ({
      ...found,
      hint: found.severity === "error" ? "The last good value stays." : found.hint,
    }));
    return changed;
  }

  private copy(path: string): TomlFile | undefined {
    const text = own(this.program.profileFiles, path);
    return text === undefined ? undefined : parseToml(text, path);
  }

  private settle(): boolean {
    const specs = this.program.params;
    const given = new Map<string, { value: unknown; file: string }>();
    for (const { table, file } of [...this.profile, ...(this.stored ? [this.stored] : [])]) {
      for (const [name, value] of Object.entries(isTable(table.params) ? table.params : {}))
        given.set(name, { value, file });
    }
    const values: Record<string, ParamValue> = {};
    for (const [name, spec] of Object.entries(specs)) {
      const { value, file } = given.get(name) ?? {};
      const accepted =
        value === undefined
          ? undefined
          : (collect(this.problems, () => acceptParam(name, spec, value, { file })) ?? own(this.values, name));
      if (accepted !== undefined || !spec.tunable) values[name] = accepted ?? spec.default;
    }
    for (const [name, { file }] of given) {
      if (!own(specs, name))
        this.problems.push(warning(`This daemon has no param "${name}".`, "Check its name, or build again.", { file }));
    }
    const changed = JSON.stringify(values) !== JSON.stringify(this.values);
    if (changed) this.values = Object.freeze(values);
    return changed;
  }
}
