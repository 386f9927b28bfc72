// The editor for one scene: when it turns on, what it changes, and its timing.

import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { getNested } from "../../../../../runtime/base/object-helpers.ts";
import type { SceneView } from "../../../protocol.ts";
import { AllThemesSwitch } from "../../controls/all-themes-switch.tsx";
import { Button, ToggleChip } from "../../controls/buttons.tsx";
import { FormField } from "../../controls/form-field.tsx";
import { IconButton } from "../../controls/icon.tsx";
import { ProblemList, useCallProblems } from "../../controls/problem-list.tsx";
import { callOrShowError, showNoticeOnError } from "../../notices.tsx";
import { callServer, editSetting, serverState } from "../../server-connection.ts";
import { AddItemMenu } from "./add-item-menu.tsx";
import { ConditionsForm } from "./conditions-form.tsx";
import { PicturePicker } from "./picture-picker.tsx";
import { availableSceneEffects, listSceneChanges, type SceneEffect } from "./scene-changes.ts";

const TIMES = [
  ["after", "Wait first", "The condition must be true for this long."],
  ["linger", "Stay afterwards", "The scene stays on this long after the condition ends."],
  ["fade", "Fade", "Colours and sizes change gradually over this time."],
] as const;

/** A palette comes from a scheme or from a picture, not from both. */
const EXCLUDES: Record<string, string> = { "palette.scheme": "palette.image", "palette.image": "palette.scheme" };

function Changes({ scene: { name, table, stored, place } }: { scene: SceneView }): JSX.Element {
  const sceneChoices = serverState.sceneChoices.value;
  const effects = sceneChoices ? availableSceneEffects(sceneChoices, serverState.frame.value?.palette ?? {}) : [];
  const [problems, run] = useCallProblems();
  const entries = listSceneChanges(table).map((entry) => ({
    ...entry,
    key: entry.path.join(".").replaceAll(":", "."),
  }));
  const free = effects.filter(
    (effect) => !entries.some(({ key }) => key === effect.name || key === EXCLUDES[effect.name]),
  );
  /** The scene is also switched on briefly, so that the preview shows the change. */
  async function showAfter(edit: Promise<unknown>): Promise<void> {
    await edit;
    await callServer("hold", { name, on: true, briefly: true });
  }
  const change = (path: string[], value: unknown): Promise<void> =>
    showAfter(editSetting(["scene", name, ...path], value));
  function add(key: string): void {
    const { start } = effects.find((effect) => effect.name === key) as SceneEffect;
    run(change(key.split("."), start));
  }
  return (
    <>
      <div class="group">
        {entries.map(({ key, path, value }) => {
          const { label = key, control = { kind: "text" } } =
            effects.find((effect) => effect.name === key) ?? ({} as Partial<SceneEffect>);
          const whole = ["scene", name, ...path];
          return (
            <div key={key} class="setting">
              <div class="about">
                <span class="spacer">{label}</span>
                {getNested(stored, path) !== undefined && (
                  <IconButton
                    icon={place ? "reset" : "close"}
                    label={`${place ? "Reset" : "Remove"} ${label}`}
                    onClick={() => showNoticeOnError(editSetting(whole))}
                  />
                )}
              </div>
              <FormField label={label} control={control} value={value} onChange={(next) => change(path, next)} />
              {key === "wallpaper.image" && (
                <PicturePicker onPick={(id) => showAfter(callServer("chooseWallpaper", { id, scene: name }))} />
              )}
            </div>
          );
        })}
      </div>
      <ProblemList problems={problems} alert />
      <AddItemMenu
        label="Add a change"
        groups={[...Map.groupBy(free, ({ group }) => group)].map(([title, some]) => [
          title,
          some.map((effect) => [effect.name, effect.label]),
        ])}
        onAdd={add}
      />
    </>
  );
}

export function SceneEditor({ scene, onOpen }: { scene: SceneView; onOpen(name?: string): void }): JSX.Element {
  const { name, table, stored, place, enabled, isForAllThemes } = scene;
  const state = serverState.frame.value?.scenes.find((each) => each.name === name);
  const held = serverState.simulation.value?.holds[name] === true;
  const title = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    title.current?.focus();
    return () => callOrShowError("hold", { name });
  }, []);
  async function editCopy(): Promise<void> {
    let copy = `my-${name}`;
    for (let count = 2; serverState.scenes.value?.some((each) => each.name === copy); count++)
      copy = `my-${name}-${count}`;
    await callServer("copyScene", { name, copy });
    onOpen(copy);
  }
  return (
    <div class="scene-editor">
      <div class="inline">
        <IconButton icon="back" label="All scenes" onClick={() => onOpen()} />
        <h3 ref={title} tabIndex={-1}>
          {name}
        </h3>
        <span class={`badge ${state?.on ? "pending" : ""}`}>
          {enabled ? `${state?.on ? "on" : "off"} in the preview` : "switched off"}
        </span>
        <span class="spacer" />
        {enabled && (
          <ToggleChip on={held} onClick={() => callOrShowError("hold", { name, on: held ? undefined : true })}>
            Show it now
          </ToggleChip>
        )}
      </div>
      {place && (
        <p class="aside">
          This scene comes from {place}, so you can change its settings, but not remove them.
          <button type="button" class="link" onClick={() => showNoticeOnError(editCopy())}>
            Replace it with a copy of your own
          </button>
        </p>
      )}
      {isForAllThemes && <AllThemesSwitch />}
      <h3>When</h3>
      <ConditionsForm scene={scene} />
      <h3>Then</h3>
      <Changes scene={scene} />
      <h3>Timing</h3>
      <div class="group">
        {TIMES.map(([key, label, description]) => (
          <div key={key} class="setting">
            <div class="about">
              <span>{label}</span>
              <small>{description}</small>
            </div>
            <FormField
              label={label}
              control={{ kind: "duration" }}
              value={table[key] || undefined}
              onChange={(next) => editSetting(["scene", name, key], next ?? (place && 0))}
            />
          </div>
        ))}
      </div>
      <p class="aside">The preview does not wait or fade. Your desktop does.</p>
      {Object.keys(stored).length > 0 && (
        <Button kind="danger" onClick={() => showNoticeOnError(editSetting(["scene", name]))}>
          {place ? "Reset this scene" : "Delete this scene"}
        </Button>
      )}
    </div>
  );
}
