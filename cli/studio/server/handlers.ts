// Each call of the page's, and the part that answers it.

import { clip, fail } from "../../../runtime/base/problem.ts";
import type { Table } from "../../../runtime/base/records.ts";
import { builtProfile } from "../../../runtime/daemon/built.ts";
import { withChanges } from "../../actions/settings/changes.ts";
import { withKey } from "../../actions/settings/stored-file.ts";
import { withoutScheme, withScheme } from "../../actions/switching/scheme.ts";
import { asSetting, schemesOf } from "../../actions/switching/schemes.ts";
import { usableProfiles } from "../../actions/switching/use.ts";
import type { Call, Given, Result } from "../protocol.ts";
import { type Draft, groupOf } from "./draft.ts";
import {
  edited,
  listedScheme,
  withAppSwitched,
  withSceneCopied,
  withSceneSwitched,
  withWallpaperFollowed,
} from "./edits.ts";
import { fileName } from "./findings.ts";
import { schemeBatch } from "./galleries/schemes.ts";
import type { Studio } from "./studio.ts";
import { SWITCH } from "./views/pending.ts";

type Handlers = { [Name in Call]: (given: Given<Name>) => Result<Name> | Promise<Result<Name>> };

export function handlersOf(studio: Studio): Handlers {
  const { root, workbook, preview, wallpapers, desk } = studio;
  const { bench } = preview;

  /** A mirror would hide it. */
  function edit(make: (draft: Draft) => Table, gesture?: string): Promise<void> {
    preview.mirror(false);
    return workbook.edit(make, gesture);
  }

  function onBench(work: () => void): void {
    work();
    preview.postBench();
    void studio.draw();
  }

  function choose(name: string): Promise<void> {
    if (!usableProfiles(root).includes(name)) fail("TODO", `There is no profile or theme "${clip(name, 60)}".`);
    preview.mirror(false);
    return workbook.choose(name);
  }

  return {
    edit: ({ changes }) => edit((draft) => edited(draft, changes), changes.map(({ path }) => path.join(".")).join(" ")),
    chooseTheme: ({ name }) => choose(name),
    chooseScheme: ({ name }) =>
      edit(({ table }) =>
        name === undefined ? withoutScheme(table) : withScheme(table, schemesOf(root).find(listedScheme(root, name))),
      ),
    chooseWallpaper: ({ id }) =>
      edit(({ table }) => withKey(table, ["wallpaper", "image"], asSetting(root, wallpapers.take(id)))),
    followWallpaper: ({ on }) => edit((draft) => withWallpaperFollowed(draft, on)),
    switchScene: ({ name, on }) => edit((draft) => withSceneSwitched(draft, name, on)),
    copyScene: ({ name, copy }) => edit((draft) => withSceneCopied(draft, name, copy)),
    switchApp: ({ name, on }) => edit((draft) => withAppSwitched(draft, name, on)),
    async discard({ key }) {
      const current = desk.live?.status.profile ?? builtProfile(root);
      const stays = (group: string): boolean => key !== undefined && group !== key;
      await edit(({ stored, changes }) =>
        withChanges(
          stored,
          changes.filter((change) => stays(groupOf(change))),
        ),
      );
      if (!stays(SWITCH) && current && current !== workbook.draft.profile) await choose(current);
    },
    apply: () => workbook.apply(false),
    try: () => workbook.apply(true),
    keep: () => workbook.keep(),
    revert: () => workbook.revert(),
    undo: () => workbook.undo(),
    save: ({ kind, name }) => workbook.save(kind, name),

    read: ({ id, value }) => onBench(() => bench.read(workbook.draft.soundPlan, id, value)),
    scrub: ({ minute }) => onBench(() => bench.scrub(minute)),
    hold: ({ name, on, briefly }) => onBench(() => bench.hold(name, on, briefly)),
    send: ({ key, value }) => onBench(() => bench.send(key, value)),
    resetBench: () => onBench(() => preview.reset()),
    mirror: ({ on }) => onBench(() => preview.mirror(on)),
    async explain({ option }) {
      const found = await preview.explain(workbook.draft, option);
      return { ...found, file: found.file && fileName(root, found.file) };
    },

    glance: () => studio.glance(),
    check: () => studio.glance().then(() => studio.findings.look(workbook.draft.profile)),
    drawThemes: () => studio.themes.draw(),
    schemes: (query) => schemeBatch(root, query),
    folders: () => wallpapers.folders(),
    addFolder: ({ path }) => wallpapers.add(path),
    wallpapers: (query) => wallpapers.batch(query),
  };
}
