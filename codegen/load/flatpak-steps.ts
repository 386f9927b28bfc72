// Repeats an app's setup steps for each of its Flatpaks.

import { includeInFlatpak, pathInFlatpak } from "../../runtime/outputs/apps/flatpak.ts";
import type { AppFile } from "../schema/app.ts";

/** A sandbox cannot follow a symlink into the root, so links become copies. */
export function withFlatpakSteps(app: AppFile): AppFile {
  const { flatpak, include, links = [], copies = [], creates = [], edits = [] } = app;
  if (!flatpak) return app;
  const ids = [flatpak].flat();
  // An edition's paths already say where it is.
  const isMovable = (path: string): boolean => !/^[%/]/.test(path);
  const moved = <Step extends { path: string }>(steps: Step[]): Step[] =>
    ids.flatMap((id) =>
      steps.filter(({ path }) => isMovable(path)).map((step) => ({ ...step, path: pathInFlatpak(id, step.path) })),
    );
  const movedEdits = ids.flatMap((id) =>
    edits
      .filter(({ config }) => isMovable(config))
      .map((edit) => ({
        ...edit,
        config: pathInFlatpak(id, edit.config),
        others: edit.others?.map((path) => pathInFlatpak(id, path)),
      })),
  );
  const included = include ? ids.map((id) => ({ path: includeInFlatpak(id, include, app.file).copy })) : [];
  return {
    ...app,
    copies: [...copies, ...moved([...links, ...copies]), ...included],
    creates: [...creates, ...moved(creates)],
    edits: [...edits, ...movedEdits],
  };
}
