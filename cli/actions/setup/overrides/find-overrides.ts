// Reads an app's settings in the order in which the app does, and finds those that replace one of our colours.

import { dirname, extname, join } from "node:path";
import { readAppFile } from "../../../../codegen/load/apps.ts";
import { followLinks } from "../../../../runtime/base/files.ts";
import { resolveAppPath } from "../../../../runtime/base/paths.ts";
import { MAX_DEPTH } from "../../../../runtime/base/size-limits.ts";
import { toByteString } from "../../../../runtime/languages/byte-preserving-edits.ts";
import { editionsOf, forEachEdition } from "../../../../runtime/outputs/apps/editions.ts";
import {
  type FilesAfterEdits,
  filesMatching,
  scanIncludes,
} from "../../../../runtime/outputs/apps/includes/find-includes.ts";
import { setupCodeOf } from "../app-setup-code.ts";
import type { SetupTarget } from "../setup-target.ts";
import { COLOR_LITERAL, EVERY_KEY, type PlacedSetting, settingsByExtension } from "./read-settings.ts";

/** Files that include each other can be reached in very many ways. */
const MOST_VISITS = 500;

/**
 * `mains` are the configs that the app reads together, and `later` those that it reads after them and their includes.
 * Without any, only `overrides.files` are checked.
 */
export function findOverrides(
  target: SetupTarget,
  mains: string[],
  draft: FilesAfterEdits,
  later: string[] = [],
): PlacedSetting[] {
  const { readSettings, rankSettings } = setupCodeOf(target.name);
  // A recoloured sheet's own rules come back in our file and win wherever they are, unless the app's code says otherwise.
  if (!target.app || (target.app.recolor && !readSettings)) return [];
  const all = new SettingsInOrder(target, draft).read(mains, later);
  const ordered = (rankSettings?.(all) ?? all).toSorted((a, b) => (a.priority ?? 0) - (b.priority ?? 0));
  const isOurs = ({ file }: PlacedSetting): boolean => file === target.file;
  const ourLast = new Map(ordered.flatMap((each, at) => (isOurs(each) ? [[each.key, at]] : [])));
  const winners = new Map(ordered.map((each) => [each.key, each]));

  /** Whether a value gets its colour from ours. A name that none of these files defines may do so. */
  function followsOurs(value: string, depth = 0): boolean {
    const names = [...value.matchAll(/@[a-z_][\w-]*|var\(\s*(--[\w-]+)/gi)].map(([name, variable]) =>
      variable ? `:root/${variable}` : name,
    );
    const follows = (name: string, winner = winners.get(name)): boolean =>
      !winner || ourLast.has(name) || (depth < MAX_DEPTH && followsOurs(winner.value, depth + 1));
    return value.includes("hypricer") || names.some((name) => follows(name));
  }

  const lastOfOurs = Math.max(...ourLast.values());
  return ordered.filter(({ key, value }, at) => {
    if (key === EVERY_KEY) return ourLast.size > 0 && at > lastOfOurs;
    return at > (ourLast.get(key) ?? at) && !followsOurs(value) && !followsOurs(winners.get(key)?.value ?? "");
  });
}

export function ourColorKeys(target: SetupTarget, draft: FilesAfterEdits): string[] {
  return new SettingsInOrder(target, draft).ourColors().map(({ key }) => key);
}

class SettingsInOrder {
  private readonly known = new Set<string>();
  private ours?: PlacedSetting[];

  constructor(
    private readonly target: SetupTarget,
    private readonly draft: FilesAfterEdits,
  ) {}

  read(mains: string[], later: string[]): PlacedSetting[] {
    const { name, app, syntax, link } = this.target;
    const listed = forEachEdition(app?.overrides?.files ?? [], editionsOf(name, app?.editions)).map(resolveAppPath);
    const stronger = [...listed.flatMap(filesMatching), ...(setupCodeOf(name).overridingFiles?.(this.target) ?? [])];
    const above = [...new Set(stronger)].flatMap((file) => this.settingsOf(file));
    if (syntax) return [...this.withIncludes(mains), ...this.withIncludes(later), ...above];
    if (!link) return above.length > 0 ? [...this.ourColors(), ...above] : [];
    // The app reads every file in the link's folder, by name.
    const dropIns = [...new Set([link, ...filesMatching(join(dirname(link), `*${extname(link)}`))])].sort();
    const usual = [...mains, ...dropIns].flatMap((file) => (file === link ? this.ourColors() : this.settingsOf(file)));
    return [...usual, ...above];
  }

  private parse(file: string, content: string): PlacedSetting[] {
    const read = setupCodeOf(this.target.name).readSettings ?? settingsByExtension;
    const aliases = Object.entries(this.target.app?.overrides?.aliases ?? {});
    return read(content, this.known, file).map((setting) => {
      const key = aliases.reduce((now, [pattern, other]) => now.replace(new RegExp(pattern), other), setting.key);
      return { ...setting, key, file };
    });
  }

  private settingsOf(file: string): PlacedSetting[] {
    const content = this.draft.read(file);
    return content && this.ourColors().length > 0 ? this.parse(file, content) : [];
  }

  ourColors(): PlacedSetting[] {
    if (this.ours) return this.ours;
    const { app, file } = this.target;
    const colorsIn = (text: string): PlacedSetting[] =>
      this.parse(file, text).filter(({ value }) => COLOR_LITERAL.test(value));
    const written = this.draft.read(file) ?? "";
    const isBuilt = /\w/.test(written);
    this.ours = colorsIn(written);
    // Colours that reach the app through the desktop's settings are beneath all of its files.
    if (app && this.ours.length === 0 && (!isBuilt || app.gsettings)) {
      // The template must parse as the app's format, so no tag may be left in it.
      const template = toByteString(readAppFile(app, app.file))
        .replace(/#?\{\{ *palette\..*?\}\}/g, "#000000")
        .replace(/\{\{.*?\}\}/g, "0")
        .replace(/\{%.*?%\}/g, "");
      this.ours = colorsIn(template).map((each) => (isBuilt ? { ...each, priority: -1 } : each));
    }
    for (const { key } of this.ours) this.known.add(key);
    return this.ours;
  }

  private withIncludes(mains: string[]): PlacedSetting[] {
    const { target, draft } = this;
    const { syntax, app } = target;
    const order = app?.overrides?.includes;
    const scans = mains.map((main) => scanIncludes(target, main, draft));
    const locations = new Map(scans.flatMap(({ files }) => files).map((at) => [followLinks(at.file), at]));
    const mentions = scans.flatMap((scan) => scan.mentions);
    let visits = 0;
    const waiting = mains.map((main) => () => visit(main, []));

    const visit = (file: string, parents: string[]): PlacedSetting[] => {
      const at = locations.get(followLinks(file));
      if (!syntax || !at || parents.includes(at.file) || ++visits > MOST_VISITS) return [];
      const visitAll = (paths: string[]): PlacedSetting[] =>
        paths.flatMap((path) => visit(path, [...parents, at.file]));
      const includes = syntax.find(at.content).flatMap(({ path, span: [start], ignored }) => {
        const isOurs = mentions.some((each) => each.at === at && each.span[0] === start);
        const read = (): PlacedSetting[] =>
          isOurs ? this.ourColors() : visitAll(filesMatching(syntax.resolve(path, at)));
        return ignored ? [] : { start: order === "first" ? -1 : start, read };
      });
      if (order === "last") waiting.push(...includes.splice(0).map(({ read }) => read));
      const own = this.settingsOf(at.file).map((setting) => ({ start: setting.start, read: () => [setting] }));
      const inOrder = [...includes, ...own].sort((a, b) => a.start - b.start).flatMap(({ read }) => read());
      return [...inOrder, ...visitAll([syntax.additionsTo?.(at) ?? []].flat())];
    };
    const found: PlacedSetting[][] = [];
    for (const read of waiting) found.push(read());
    return found.flat();
  }
}
