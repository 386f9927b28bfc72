// The handler of each call that the page can make.

import type { Table } from "../../../runtime/base/object-helpers.ts";
import { fail, truncate } from "../../../runtime/base/problem.ts";
import { lastBuiltProfile } from "../../../runtime/daemon/saved-build-info.ts";
import { type SettingChange, withKey } from "../../../runtime/settings/stored-changes.ts";
import { withoutScheme, withScheme } from "../../actions/switching/change-scheme.ts";
import { createSchemeFinder, toPortablePath } from "../../actions/switching/find-schemes.ts";
import { usableProfiles } from "../../actions/switching/use-profile.ts";
import type { CallArguments, CallName, CallResult } from "../protocol.ts";
import { refuseWhatShellOverrides } from "./desktop-shells.ts";
import {
  applyEditsToTable,
  requireKnownScheme,
  withAppEnabled,
  withColorsFromWallpaper,
  withSceneCopied,
  withSceneEnabled,
} from "./edits-to-table.ts";
import { nextSchemeCards } from "./galleries/schemes.ts";
import { pathForDisplay } from "./problem-tracker.ts";
import { discardGroupKey, ProfileDraft } from "./profile-draft.ts";
import type { Studio } from "./studio.ts";
import { PROFILE_SWITCH_KEY } from "./views/pending-changes.ts";

type Handlers = { [Name in CallName]: (given: CallArguments<Name>) => CallResult<Name> | Promise<CallResult<Name>> };

export function createCallHandlers(studio: Studio): Handlers {
  const { root, session, preview, wallpapers, desktop } = studio;
  const { simulation } = preview;

  /** Mirroring is switched off, because it would hide the edit. */
  function change(make: (draft: ProfileDraft) => readonly SettingChange[], gesture?: string): Promise<void> {
    preview.mirror(false);
    return session.edit(async (old) => {
      const changes = make(old);
      refuseWhatShellOverrides(root, changes);
      const { draft, toTry } = old.withChanges(changes);
      await preview.tryParams(old, toTry);
      return draft;
    }, gesture);
  }

  function edit(make: (draft: ProfileDraft) => Table, gesture?: string): Promise<void> {
    return change((draft) => draft.changesFor(make(draft), studio.forAllThemes), gesture);
  }

  function simulate(work: () => void): void {
    work();
    preview.publishSimulation();
    void studio.draw();
  }

  function choose(name: string): Promise<void> {
    if (!usableProfiles(root).includes(name))
      fail("unknown-profile", `There is no profile or theme "${truncate(name, 60)}".`);
    preview.mirror(false);
    return session.choose(name);
  }

  return {
    edit: ({ changes }) =>
      edit((draft) => applyEditsToTable(draft, changes), changes.map(({ path }) => path.join(".")).join(" ")),
    chooseTheme: ({ name }) => choose(name),
    chooseScheme: ({ name }) =>
      edit(({ table }) =>
        name === undefined
          ? withoutScheme(table)
          : withScheme(table, createSchemeFinder(root).find(requireKnownScheme(root, name))),
      ),
    chooseWallpaper({ id, scene }) {
      const path = [...(scene === undefined ? [] : ["scene", scene]), "wallpaper", "image"];
      return edit(({ table }) => withKey(table, path, toPortablePath(root, wallpapers.pathToStore(id))));
    },
    followWallpaper: ({ on }) => edit((draft) => withColorsFromWallpaper(draft, on)),
    switchScene: ({ name, on }) => edit((draft) => withSceneEnabled(draft, name, on, studio.forAllThemes)),
    copyScene: ({ name, copy }) => edit((draft) => withSceneCopied(draft, name, copy, studio.forAllThemes)),
    switchApp: ({ name, on }) => edit((draft) => withAppEnabled(draft, name, on)),
    releaseHold: ({ name }) => change(() => [{ scope: "holds", path: [name] }]),
    setForAllThemes: ({ on }) => studio.setForAllThemes(on),
    async discard({ key }) {
      const current = desktop.live?.status.profile ?? lastBuiltProfile(root);
      const stays = (group: string): boolean => key !== undefined && group !== key;
      const isKept = (change: SettingChange): boolean => stays(discardGroupKey(change));
      preview.mirror(false);
      await session.edit(async ({ edits }) =>
        ProfileDraft.load(root, { ...edits, changes: edits.changes.filter(isKept) }),
      );
      if (!stays(PROFILE_SWITCH_KEY) && current && current !== session.draft.profile) await choose(current);
    },
    apply: () => session.apply(false),
    try: () => session.apply(true),
    keep: () => session.keep(),
    revert: () => session.revert(),
    undo: () => session.undo(),
    save: ({ kind, name }) => session.save(kind, name, () => desktop.wallpaper),

    setInput: ({ id, value }) => simulate(() => simulation.setInput(session.draft.validPlan, id, value)),
    setTime: ({ minute }) => simulate(() => simulation.setTime(minute)),
    hold: ({ name, on, briefly }) => simulate(() => simulation.hold(name, on, briefly)),
    send: ({ key, value }) => simulate(() => simulation.send(key, value)),
    resetSimulation: () => simulate(() => preview.reset()),
    mirror: ({ on }) => simulate(() => preview.mirror(on)),
    async explain({ option }) {
      const found = await preview.explain(session.draft, option);
      return { ...found, file: found.file && pathForDisplay(root, found.file) };
    },

    refreshDesktop: () => studio.refreshDesktop(),
    check: () => studio.refreshDesktop().then(() => studio.problemTracker.runChecks(session.draft.profile)),
    drawThemes: () => studio.themes.draw(),
    schemes: (query) => nextSchemeCards(root, query),
    folders: () => wallpapers.folders(),
    addFolder: ({ path }) => wallpapers.add(path),
    wallpapers: (query) => wallpapers.batch(query),
  };
}
