import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Problem, SceneView } from "../../../protocol.ts";
import { call, problemsOf, set, topics } from "../../connection.ts";
import { Field } from "../../controls/field.tsx";
import { Group } from "../../controls/group.tsx";
import { Icon } from "../../controls/icon.tsx";
import { ProblemList } from "../../controls/problem.tsx";
import { SceneEditor } from "./editor.tsx";

function SceneRow({
  scene: { name, enabled, ready, table },
  onOpen,
}: {
  scene: SceneView;
  onOpen(): void;
}): JSX.Element {
  const on = topics.frame.value?.scenes.some((each) => each.name === name && each.on);
  return (
    <div class="setting">
      <div class="about">
        <span>{name}</span>
        {on && <span class="badge pending">on now</span>}
        {!ready && (
          <button type="button" class="link" aria-label={`Edit ${name}`} onClick={onOpen}>
            Edit
          </button>
        )}
        {typeof table.description === "string" && <small>{table.description}</small>}
      </div>
      <Field
        label={`Use ${name}`}
        control={{ kind: "switch" }}
        value={enabled}
        onChange={(next) => call("switchScene", { name, on: next === true })}
      />
    </div>
  );
}

function NewScene({ onMade }: { onMade(name: string): void }): JSX.Element {
  const [typed, setTyped] = useState("");
  const [problems, setProblems] = useState<Problem[]>([]);
  async function make(event: Event): Promise<void> {
    event.preventDefault();
    const name = typed.trim().replace(/\s+/g, "-");
    if (topics.scenes.value?.some((scene) => scene.name === name))
      return setProblems([
        { severity: "error", code: "TODO", message: `There is a scene "${name}" already, in the list below.` },
      ]);
    try {
      await set(["scene", name, "enabled"], true);
      onMade(name);
    } catch (thrown) {
      setProblems(problemsOf(thrown));
    }
  }
  return (
    <form class="tools" onSubmit={make}>
      <input
        type="text"
        required
        aria-label="The new scene's name"
        placeholder="A name, such as reading"
        spellcheck={false}
        value={typed}
        onInput={(event) => setTyped(event.currentTarget.value)}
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
  const scenes = topics.scenes.value ?? [];
  const editing = scenes.find(({ name, ready }) => name === opened && !ready);
  if (editing) return <SceneEditor key={editing.name} scene={editing} onOpen={open} />;
  const groups = [
    ["Yours, and the theme's", scenes.filter(({ library }) => !library)],
    ["Ready to switch on", scenes.filter(({ library }) => library)],
  ] as const;
  return (
    <>
      <NewScene onMade={open} />
      {groups.map(([title, some]) => (
        <Group key={title} title={title}>
          {some.map((scene) => (
            <SceneRow key={scene.name} scene={scene} onOpen={() => open(scene.name)} />
          ))}
        </Group>
      ))}
    </>
  );
}
