// One scene: when it comes on, what it changes, and how quickly.

import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { dig } from "../../../../../runtime/base/records.ts";
import type { Problem, SceneView } from "../../../protocol.ts";
import { call, problemsOf, set, topics } from "../../connection.ts";
import { Field } from "../../controls/field.tsx";
import { IconButton } from "../../controls/icon.tsx";
import { ProblemList } from "../../controls/problem.tsx";
import { attempt } from "../../notices.tsx";
import { Adder } from "./adder.tsx";
import { type Effect, effectsOf, entriesOf } from "./effects.ts";
import { When } from "./when.tsx";

const TIMES = [
  ["after", "Wait first", "The condition must hold this long."],
  ["linger", "Stay afterwards", "It stays on this long once that is over."],
  ["fade", "Fade", "Colours and sizes move over this time."],
] as const;

/** A palette has one origin. */
const RIVALS: Record<string, string> = { "palette.scheme": "palette.image", "palette.image": "palette.scheme" };

function Changes({ scene: { name, table, stored, place } }: { scene: SceneView }): JSX.Element {
  const terms = topics.terms.value;
  const effects = terms ? effectsOf(terms, topics.frame.value?.palette ?? {}) : [];
  const [problems, setProblems] = useState<Problem[]>([]);
  const entries = entriesOf(table).map((entry) => ({ ...entry, key: entry.path.join(".").replaceAll(":", ".") }));
  const free = effects.filter(
    (effect) => !entries.some(({ key }) => key === effect.name || key === RIVALS[effect.name]),
  );
  /** So that the change can be seen. */
  async function change(path: string[], value: unknown): Promise<void> {
    await set(["scene", name, ...path], value);
    await call("hold", { name, on: true, briefly: true });
  }
  function add(key: string): void {
    const { start } = effects.find((effect) => effect.name === key) as Effect;
    void change(key.split("."), start)
      .then(() => [], problemsOf)
      .then(setProblems);
  }
  return (
    <>
      <div class="group">
        {entries.map(({ key, path, value }) => {
          const { label = key, control = { kind: "text" } } =
            effects.find((effect) => effect.name === key) ?? ({} as Partial<Effect>);
          const whole = ["scene", name, ...path];
          return (
            <div key={key} class="setting">
              <div class="about">
                <span class="spacer">{label}</span>
                {dig(stored, path) !== undefined && (
                  <IconButton
                    icon={place ? "reset" : "close"}
                    label={`${place ? "Reset" : "Remove"} ${label}`}
                    onClick={() => attempt(set(whole))}
                  />
                )}
              </div>
              <Field label={label} control={control} value={value} onChange={(next) => change(path, next)} />
            </div>
          );
        })}
      </div>
      <ProblemList problems={problems} alert />
      <Adder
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
  const { name, table, stored, place, enabled } = scene;
  const state = topics.frame.value?.scenes.find((each) => each.name === name);
  const held = topics.bench.value?.holds[name] === true;
  const title = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    title.current?.focus();
    return () => void attempt(call("hold", { name }));
  }, []);
  async function editCopy(): Promise<void> {
    let copy = `my-${name}`;
    for (let count = 2; topics.scenes.value?.some((each) => each.name === copy); count++) copy = `my-${name}-${count}`;
    await call("copyScene", { name, copy });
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
          <button
            type="button"
            class="chip"
            aria-pressed={held}
            onClick={() => attempt(call("hold", { name, on: held ? undefined : true }))}
          >
            Show it now
          </button>
        )}
      </div>
      {place && (
        <p class="aside">
          It comes from {place}, so you can change its lines, but not remove them.
          <button type="button" class="link" onClick={() => attempt(editCopy())}>
            Replace it with a copy of your own
          </button>
        </p>
      )}
      <h3>When</h3>
      <When scene={scene} />
      <h3>Then</h3>
      <Changes scene={scene} />
      <h3>Timing</h3>
      <div class="group">
        {TIMES.map(([key, label, about]) => (
          <div key={key} class="setting">
            <div class="about">
              <span>{label}</span>
              <small>{about}</small>
            </div>
            <Field
              label={label}
              control={{ kind: "duration" }}
              value={table[key] || undefined}
              onChange={(next) => set(["scene", name, key], next ?? (place && 0))}
            />
          </div>
        ))}
      </div>
      <p class="aside">The preview does not wait or fade. Your desktop does.</p>
      {Object.keys(stored).length > 0 && (
        <button type="button" class="button danger" onClick={() => attempt(set(["scene", name]))}>
          {place ? "Reset this scene" : "Delete this scene"}
        </button>
      )}
    </div>
  );
}
