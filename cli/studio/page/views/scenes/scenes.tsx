import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { SceneView } from "../../../protocol.ts";
import { AllThemesBadge, AllThemesSwitch } from "../../controls/all-themes-switch.tsx";
import { FormField } from "../../controls/form-field.tsx";
import { LiveTextInput } from "../../controls/form-inputs.tsx";
import { Icon } from "../../controls/icon.tsx";
import { useListSearch } from "../../controls/list-search.tsx";
import { ProblemList, useCallProblems } from "../../controls/problem-list.tsx";
import { TitledGroup } from "../../controls/titled-group.tsx";
import { CallError, callServer, editSetting, serverState } from "../../server-connection.ts";
import { SceneEditor } from "./editor.tsx";
import { HeldScenes } from "./held-scenes.tsx";

function SceneRow({ scene, onOpen }: { scene: SceneView; onOpen(): void }): JSX.Element {
  const { name, enabled, isUnused, isForAllThemes, table } = scene;
  const on = serverState.frame.value?.scenes.some((each) => each.name === name && each.on);
  return (
    <div class="setting">
      <div class="about">
        <span>{name}</span>
        {isForAllThemes && <AllThemesBadge />}
        {on && <span class="badge pending">on now</span>}
        {!isUnused && (
          <button type="button" class="link" aria-label={`Edit ${name}`} onClick={onOpen}>
            Edit
          </button>
        )}
        {typeof table.description === "string" && <small>{table.description}</small>}
      </div>
      <FormField
        label={`Use ${name}`}
        control={{ kind: "switch" }}
        value={enabled}
        onChange={(next) => callServer("switchScene", { name, on: next === true })}
      />
    </div>
  );
}

function NewScene({ onMade }: { onMade(name: string): void }): JSX.Element {
  const [typed, setTyped] = useState("");
  const [problems, run] = useCallProblems();
  async function make(): Promise<void> {
    const name = typed.trim().replace(/\s+/g, "-");
    const message = `A scene named "${name}" already exists in the list below.`;
    if (serverState.scenes.value?.some((scene) => scene.name === name))
      throw new CallError([{ severity: "error", code: "already-exists", message }]);
    await editSetting(["scene", name, "enabled"], true);
    onMade(name);
  }
  return (
    <form class="tools new-scene" onSubmit={(event) => run(make(), event)}>
      <LiveTextInput
        required
        label="The new scene's name"
        placeholder="A name, such as reading"
        value={typed}
        onChange={setTyped}
      />
      <button type="submit" class="button primary">
        <Icon name="plus" /> New scene
      </button>
      <ProblemList problems={problems} alert />
    </form>
  );
}

export function Scenes(): JSX.Element {
  const [opened, open] = useState<string>();
  const scenes = serverState.scenes.value ?? [];
  const [found, searchField] = useListSearch(
    "Search scenes",
    scenes,
    ({ name, table }) => `${name} ${table.description ?? ""}`,
  );
  const editing = scenes.find(({ name, isUnused }) => name === opened && !isUnused);
  if (editing) return <SceneEditor key={editing.name} scene={editing} onOpen={open} />;
  const groups = [
    ["Your scenes and the theme's", found.filter(({ isBuiltIn }) => !isBuiltIn)],
    ["Built-in scenes", found.filter(({ isBuiltIn }) => isBuiltIn)],
  ] as const;
  return (
    <>
      <AllThemesSwitch />
      <NewScene onMade={open} />
      <HeldScenes />
      {searchField}
      {groups.map(([title, some]) => (
        <TitledGroup key={title} title={title}>
          {some.map((scene) => (
            <SceneRow key={scene.name} scene={scene} onOpen={() => open(scene.name)} />
          ))}
        </TitledGroup>
      ))}
    </>
  );
}
