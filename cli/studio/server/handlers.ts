// The handler of each call that the page can make.

import { clip, fail } from "../../../runtime/base/problem.ts";
import type { Table } from "../../../runtime/base/records.ts";
import { builtProfile } from "../../../runtime/daemon/built.ts";
import { type Change, withChanges } from "../../actions/settings/changes.ts";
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
  const { root, session, preview, wallpapers, desktop } = studio;
  const { simulation } = preview;

  /** Mirroring is switched off, because it would hide the edit. */
  function edit(make: (draft: Draft) => Table, gesture?: string): Promise<void> {
    preview.mirror(false);
    return session.edit(make, gesture);
  }

  function simulate(work: () => void): void {
    work();
    preview.publishSimulation();
    void studio.draw();
  }

  function choose(name: string): Promise<void> {
    if (!usableProfiles(root).includes(name))
      fail("unknown-profile", `There is no profile or theme "${clip(name, 60)}".`);
    preview.mirror(false);
    return session.choose(name);
  }

  return {
    edit: ({ changes }) => edit((draft) => edited(draft, changes), changes.map(({ path }) => path.join(".")).join(" ")),
    chooseTheme: ({ name }) => choose(name),
    chooseScheme: ({ name }) =>
      edit(({ table }) =>
        name === undefined ? withoutScheme(table) : withScheme(table, schemesOf(root).find(listedScheme(root, name))),
      ),
    chooseWallpaper: ({ id }) =>
      edit(({ table }) => withKey(table, ["wallpaper", "image"], asSetting(root, wallpapers.pathToStore(id)))),
    followWallpaper: ({ on }) => edit((draft) => withWallpaperFollowed(draft, on)),
    switchScene: ({ name, on }) => edit((draft) => withSceneSwitched(draft, name, on)),
    copyScene: ({ name, copy }) => edit((draft) => withSceneCopied(draft, name, copy)),
    switchApp: ({ name, on }) => edit((draft) => withAppSwitched(draft, name, on)),
    async discard({ key }) {
      const current = desktop.live?.status.profile ?? builtProfile(root);
      const stays = (group: string): boolean => key !== undefined && group !== key;
      const isKept = (change: Change): boolean => stays(groupOf(change));
      await edit(({ stored, changes }) => withChanges(stored, changes.filter(isKept)));
      if (!stays(SWITCH) && current && current !== session.draft.profile) await choose(current);
    },
    apply: () => session.apply(false),
    try: () => session.apply(true),
    keep: () => session.keep(),
    revert: () => session.revert(),
    undo: () => session.undo(),
    save: ({ kind, name }) => session.save(kind, name),

    setInput: ({ id, value }) => simulate(() => simulation.setInput(session.draft.validPlan, id, value)),
    setTime: ({ minute }) => simulate(() => simulation.setTime(minute)),
    hold: ({ name, on, briefly }) => simulate(() => simulation.hold(name, on, briefly)),
    send: ({ key, value }) => simulate(() => simulation.send(key, value)),
    resetSimulation: () => simulate(() => preview.reset()),
    mirror: ({ on }) => simulate(() => preview.mirror(on)),
    async explain({ option }) {
      const found = await preview.explain(session.draft, option);
      return { ...found, file: found.file && fileName(root, found.file) };
    },

    refreshDesktop: () => studio.refreshDesktop(),
    check: () => studio.refreshDesktop().then(() => studio.problemTracker.runChecks(session.draft.profile)),
    drawThemes: () => studio.themes.draw(),
    schemes: (query) => schemeBatch(root, query),
    folders: () => wallpapers.folders(),
    addFolder: ({ path }) => wallpapers.add(path),
    wallpapers: (query) => wallpapers.batch(query),
  };
}
