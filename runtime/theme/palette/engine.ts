// A theme's palette as things change. What cannot be made keeps the last palette, and says why.

import { join } from "node:path";
import { statIfThere } from "../../base/files.ts";
import { stateFile } from "../../base/paths.ts";
import { collect, Failure, type Problem, warning } from "../../base/problem.ts";
import { isTable } from "../../base/records.ts";
import { readTextFile } from "../../base/text-file.ts";
import { watchPaths } from "../../system/watch-path.ts";
import type { Locations } from "../locations.ts";
import type { AnyContext, Strings } from "../logic/context.ts";
import type { Logic } from "../logic/logic-file.ts";
import { BadResult, describe } from "../logic/logic-file.ts";
import { parseBase16 } from "./base16.ts";
import { tryColor } from "./color.ts";
import { type Colors, completePalette, overlaid } from "./derive.ts";
import { Images } from "./images.ts";
import type * as Material from "./material.ts";
import type { Mode } from "./roles.ts";

/** What `[palette]` or its logic says. */
export interface Choice {
  colors: Colors;
  mode?: string;
  scheme?: string;
  image?: string;
  source?: string;
}

export interface PaletteSpec extends Choice {
  /** The values that give `mode` and `image`, where those name an input. */
  modeFrom?: string;
  imageFrom?: string;
  /** The keys of a stronger layer than the one that the palette comes from. */
  stronger?: string[];
  /** The theme's folder and its parents', for the paths that logic gives. */
  folders: string[];
}

const REMEMBERED = 16;

export class PaletteEngine {
  colors: Strings;
  problem?: Problem;
  private locations?: Locations;
  private images?: Images;
  private onChange?: () => void;
  private key?: string;
  private accepted?: { output: object; choice: Choice };
  private watching?: { path: string; stop(): void };
  private readonly made = new Map<string, Strings>();

  constructor(
    private readonly spec: PaletteSpec,
    readonly logic?: Logic,
    readonly material?: typeof Material,
  ) {
    this.colors = this.complete(spec.colors, modeOf(spec.mode));
  }

  /** With `onChange` it follows its files and keeps a cache on disk. Without, it writes nothing. */
  attach(locations: Locations, onChange?: () => void): void {
    this.locations = locations;
    this.onChange = onChange;
    this.images = new Images(onChange && stateFile(locations.root, "images.json"), () => this.changed());
  }

  /** Set while an image is being read. Evaluate again after it. */
  get pending(): Promise<void> | undefined {
    return this.images?.working;
  }

  /** The values that `[palette]` itself names. */
  get inputs(): string[] {
    return [this.spec.modeFrom, this.spec.imageFrom].filter((name) => name !== undefined);
  }

  /** Checks what logic returned. */
  accept(output: unknown): Choice {
    if (!isTable(output)) throw new BadResult(`returned ${describe(output)}, and not a palette`);
    if (this.accepted && Bun.deepEquals(output, this.accepted.output)) return this.accepted.choice;
    const choice: Choice = { colors: {} };
    for (const [key, value] of Object.entries(output)) {
      if (value === undefined) continue;
      if (typeof value !== "string") throw new BadResult(`returned ${describe(value)} for ${key}`);
      if (key === "mode" || key === "scheme" || key === "image") choice[key] = value;
      else {
        const color = tryColor(value);
        if (!color) throw new BadResult(`returned something for ${key} that is not a colour`);
        if (key === "source") choice.source = color;
        else choice.colors[key] = color;
      }
    }
    this.accepted = { output: { ...output }, choice };
    return choice;
  }

  update({ data }: AnyContext, chosen?: Choice): void {
    const { spec } = this;
    const given = chosen && (chosen.scheme ?? chosen.image ?? chosen.source) !== undefined ? chosen : undefined;
    const base = given ?? { ...spec, image: spec.imageFrom ? data[spec.imageFrom] : spec.image };
    const [over, mode] = [spec.stronger ?? [], spec.modeFrom ? data[spec.modeFrom] : spec.mode];
    const choice: Choice = {
      scheme: base.scheme,
      image: base.image,
      source: base.source ?? spec.source,
      mode: over.includes("mode") ? mode : (chosen?.mode ?? mode),
      colors: {
        ...Object.fromEntries(Object.entries(spec.colors).filter(([role]) => !over.includes(role))),
        ...chosen?.colors,
      },
    };
    const key = JSON.stringify(choice);
    if (key === this.key) return;
    const problems: Problem[] = [];
    const colors = collect(problems, () => this.make(choice));
    // Until something better comes, `source` stands in for an image.
    this.colors =
      colors ??
      (this.key === undefined && choice.source
        ? (this.make({ ...choice, image: undefined, scheme: undefined }) ?? this.colors)
        : this.colors);
    this.problem = problems[0] && { ...problems[0], severity: "warning", hint: "The last palette stays." };
    this.key = key;
  }

  private changed(): void {
    if (this.key !== undefined) this.key = "";
    this.onChange?.();
  }

  private make({ scheme, image, source, mode: given, colors }: Choice): Strings | undefined {
    const over = this.spec.stronger ?? [];
    const stronger = Object.fromEntries(Object.entries(this.spec.colors).filter(([role]) => over.includes(role)));
    const mode = modeOf(given);
    const finish = (beneath: Colors | undefined): Strings =>
      this.complete(overlaid({ ...beneath, ...colors }, stronger, over.includes("mode") ? mode : undefined), mode);
    const path = (scheme || image) && this.locate(scheme || image || "");
    this.follow(path);
    if (scheme && path) return finish(parseBase16(readTextFile(path).text, path));
    let seed = source;
    if ((path || seed) && !this.material) {
      throw new Failure([
        warning(
          "This daemon was built without Material colours: write `image` or `source` out in the palette's logic.",
        ),
      ]);
    }
    if (path) {
      const found = this.images?.lookUp(path) ?? { pending: true };
      if ("pending" in found) return undefined;
      if ("why" in found)
        throw new Failure([warning(`The palette's image cannot be used: ${found.why}.`, undefined, { file: path })]);
      seed = found.color;
    } else if (image === "" && this.key !== undefined && !source) return undefined;
    return finish(seed ? this.material?.schemeFrom(seed, mode ?? "dark") : undefined);
  }

  private complete(given: Colors, mode: Mode | undefined): Strings {
    const key = JSON.stringify([given, mode]);
    const colors = this.made.get(key) ?? Object.freeze(completePalette(given, mode));
    if (this.made.size >= REMEMBERED) this.made.clear();
    this.made.set(key, colors);
    return colors;
  }

  private locate(path: string): string {
    const options = /^[/~]/.test(path) ? [path] : [path, ...this.spec.folders.map((folder) => join(folder, path))];
    const found = options
      .map((option) => this.locations?.of(option) ?? option)
      .find((location) => statIfThere(location));
    return found ?? this.locations?.inRoot(path) ?? path;
  }

  private follow(path: string | undefined): void {
    if (path === this.watching?.path) return;
    this.watching?.stop();
    this.watching = path && this.onChange ? { path, stop: watchPaths([path], () => this.changed()) } : undefined;
  }
}

/** Takes the values of `color_scheme` and `time_part` too. */
function modeOf(text: string | undefined): Mode | undefined {
  if (text === undefined) return undefined;
  return /light|^(?:day|dawn)$/i.test(text) ? "light" : "dark";
}
