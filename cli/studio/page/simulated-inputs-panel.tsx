// The controls for the preview's simulated inputs: the time of day, the scenes, and each input.

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { SceneStatus, SimulatedInputControl } from "../protocol.ts";
import { formatTimeOfDay, labelFromName } from "../text-helpers.ts";
import { ToggleChip } from "./controls/buttons.tsx";
import { FormField } from "./controls/form-field.tsx";
import { LiveTextInput } from "./controls/form-inputs.tsx";
import { IconButton } from "./controls/icon.tsx";
import { SegmentedControl } from "./controls/segmented-control.tsx";
import { useOptimisticValue } from "./controls/use-optimistic-value.ts";
import { callOrShowError } from "./notices.tsx";
import { callServer, serverState } from "./server-connection.ts";
import { EditsSettings } from "./unsent-edits.ts";

const DAY = 1440;
/** At this speed, a whole day takes twelve seconds. */
const [PLAY_MS, PLAY_MINUTES] = [84, 10];

export function previewMinuteOfDay(): number {
  const now = new Date();
  const { isMirroring, minute = 0 } = serverState.simulation.value ?? {};
  return isMirroring ? now.getHours() * 60 + now.getMinutes() : minute;
}

function TimeOfDay({ isMirroring }: { isMirroring: boolean }): JSX.Element {
  const [minute, setTime] = useOptimisticValue(previewMinuteOfDay(), (next) => callServer("setTime", { minute: next }));
  const [playing, setPlaying] = useState(false);
  useEffect(() => {
    const timer =
      playing && !isMirroring ? setTimeout(() => setTime((minute + PLAY_MINUTES) % DAY), PLAY_MS) : undefined;
    return () => clearTimeout(timer);
  }, [playing, minute, isMirroring]);
  return (
    <div class="day">
      <IconButton
        icon={playing ? "pause" : "play"}
        label={playing ? "Pause the day" : "Play the day"}
        onClick={() => setPlaying(!playing)}
      />
      <input
        type="range"
        aria-label="Time of day"
        aria-valuetext={formatTimeOfDay(minute)}
        min={0}
        max={DAY - 5}
        step={5}
        value={minute}
        onInput={(event) => setTime(event.currentTarget.valueAsNumber)}
      />
      <span>
        <b>{formatTimeOfDay(minute)}</b> {serverState.frame.value?.data.time_part}
      </span>
    </div>
  );
}

function SceneChip({ scene: { name, on, held, waits_for } }: { scene: SceneStatus }): JSX.Element {
  const forced = Object.hasOwn(serverState.simulation.value?.holds ?? {}, name);
  const why = waits_for.length > 0 ? `Waits for ${waits_for.join(", or ")}. ` : "";
  const title = forced
    ? "Click to let its condition decide again."
    : `${why}Click to force it ${on ? "off" : "on"} in the preview.`;
  return (
    <ToggleChip on={on} title={title} onClick={() => callOrShowError("hold", { name, on: forced ? undefined : !on })}>
      {name}
      {held && <small> held</small>}
    </ToggleChip>
  );
}

function InputControl({ input, text }: { input: SimulatedInputControl; text: string }): JSX.Element {
  const { id, description, control } = input;
  const typed: Partial<Record<string, unknown>> = {
    switch: text === "true",
    number: text === "" ? undefined : Number(text),
  };
  return (
    <div class="reading" title={description}>
      <span aria-hidden="true">{labelFromName(id)}</span>
      <FormField
        label={labelFromName(id)}
        control={control}
        value={control.kind in typed ? typed[control.kind] : text}
        onChange={(value) => callServer("setInput", { id, value: String(value ?? "") })}
      />
    </div>
  );
}

function MessageForm(): JSX.Element {
  const [text, setText] = useState("");
  const last = serverState.simulation.value?.messages.at(-1);
  function send(event: Event): void {
    event.preventDefault();
    const [key = "", ...value] = text.trim().split(" ");
    if (key) callOrShowError("send", { key, value: value.join(" ") });
    setText("");
  }
  return (
    <form class="reading" onSubmit={send} title="Like `hypricer send KEY VALUE`, but only for the preview.">
      <span aria-hidden="true">Send a message</span>
      <LiveTextInput
        label="Send a message"
        placeholder={last ? `Sent: ${last}` : "key value, then Enter"}
        value={text}
        onChange={setText}
      />
    </form>
  );
}

export function SimulationPanel(): JSX.Element {
  const { controls = [], byTime, takesMessages } = serverState.inputs.value ?? {};
  const { readings = {}, isMirroring = false } = serverState.simulation.value ?? {};
  const { scenes = [], derived = [], data = {} } = serverState.frame.value ?? {};
  return (
    <section class="simulation" aria-labelledby="simulation-title">
      <div class="heading">
        <h2 id="simulation-title">Preview inputs</h2>
        {derived.slice(0, 4).map((name) => (
          <span key={name} class="derived">
            {name} <b>{data[name]}</b>
          </span>
        ))}
        <span class="spacer" />
        <SegmentedControl
          label="What the preview shows"
          value={isMirroring ? "live" : "simulated"}
          choices={{ simulated: "Simulate", live: "Mirror the desktop" }}
          onChange={(value) => callOrShowError("mirror", { on: value === "live" })}
        />
        <IconButton icon="reset" label="Reset the inputs" onClick={() => callOrShowError("resetSimulation", {})} />
      </div>
      <EditsSettings.Provider value={false}>
        <fieldset disabled={isMirroring} aria-label="Inputs">
          {byTime && <TimeOfDay isMirroring={isMirroring} />}
          {scenes.length > 0 && (
            <div class="chips scenes">
              <span>Scenes</span>
              {scenes.map((scene) => (
                <SceneChip key={scene.name} scene={scene} />
              ))}
            </div>
          )}
          <div class="readings">
            {controls.map((input) => (
              <InputControl key={input.id} input={input} text={(isMirroring ? data : readings)[input.id] ?? ""} />
            ))}
            {takesMessages && <MessageForm />}
          </div>
          {!byTime && controls.length + scenes.length === 0 && (
            <p class="empty">
              This theme does not react to anything yet. <a href="#scenes">Add a scene</a>, and its inputs appear here.
            </p>
          )}
        </fieldset>
      </EditsSettings.Provider>
    </section>
  );
}
