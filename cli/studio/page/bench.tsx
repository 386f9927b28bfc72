// The made-up machine that the preview runs on: a day to scrub through, the scenes, and a control for each input.

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Input, SceneState } from "../protocol.ts";
import { clockOf, labelOf } from "../words.ts";
import { call, topics } from "./connection.ts";
import { useEcho } from "./controls/echo.ts";
import { Field } from "./controls/field.tsx";
import { IconButton } from "./controls/icon.tsx";
import { Segments } from "./controls/segments.tsx";
import { attempt } from "./notices.tsx";

const DAY = 1440;
/** A day plays in twelve seconds. */
const [PLAY_MS, PLAY_MINUTES] = [84, 10];

export function shownMinute(): number {
  const now = new Date();
  const { mirrors, minute = 0 } = topics.bench.value ?? {};
  return mirrors ? now.getHours() * 60 + now.getMinutes() : minute;
}

function Day({ mirrors }: { mirrors: boolean }): JSX.Element {
  const [minute, scrub] = useEcho(shownMinute(), (next) => call("scrub", { minute: next }));
  const [playing, setPlaying] = useState(false);
  useEffect(() => {
    const timer = playing && !mirrors ? setTimeout(() => scrub((minute + PLAY_MINUTES) % DAY), PLAY_MS) : undefined;
    return () => clearTimeout(timer);
  }, [playing, minute, mirrors]);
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
        aria-valuetext={clockOf(minute)}
        min={0}
        max={DAY - 5}
        step={5}
        value={minute}
        onInput={(event) => scrub(event.currentTarget.valueAsNumber)}
      />
      <span>
        <b>{clockOf(minute)}</b> {topics.frame.value?.data.time_part}
      </span>
    </div>
  );
}

function SceneChip({ scene: { name, on, held, waits_for } }: { scene: SceneState }): JSX.Element {
  const forced = Object.hasOwn(topics.bench.value?.holds ?? {}, name);
  const why = waits_for.length > 0 ? `Waits for ${waits_for.join(", or ")}. ` : "";
  return (
    <button
      type="button"
      class="chip"
      aria-pressed={on}
      title={
        forced ? "Click to let it go by its condition." : `${why}Click to hold it ${on ? "off" : "on"} in the preview.`
      }
      onClick={() => attempt(call("hold", { name, on: forced ? undefined : !on }))}
    >
      {name}
      {held && <small> held</small>}
    </button>
  );
}

function Reading({ input: { id, description, control }, text }: { input: Input; text: string }): JSX.Element {
  const typed: Partial<Record<string, unknown>> = {
    switch: text === "true",
    number: text === "" ? undefined : Number(text),
  };
  return (
    <div class="reading" title={description}>
      <span aria-hidden="true">{labelOf(id)}</span>
      <Field
        label={labelOf(id)}
        control={control}
        value={control.kind in typed ? typed[control.kind] : text}
        onChange={(value) => call("read", { id, value: String(value ?? "") })}
      />
    </div>
  );
}

function Message(): JSX.Element {
  const [text, setText] = useState("");
  const last = topics.bench.value?.messages.at(-1);
  function send(event: Event): void {
    event.preventDefault();
    const [key = "", ...value] = text.trim().split(" ");
    if (key) void attempt(call("send", { key, value: value.join(" ") }));
    setText("");
  }
  return (
    <form class="reading" onSubmit={send} title="As `hypricer send KEY VALUE`, for the preview alone.">
      <span aria-hidden="true">Send a message</span>
      <input
        type="text"
        aria-label="Send a message"
        placeholder={last ? `Sent: ${last}` : "key value, then Enter"}
        spellcheck={false}
        value={text}
        onInput={(event) => setText(event.currentTarget.value)}
      />
    </form>
  );
}

export function Bench(): JSX.Element {
  const { controls = [], byTime, takesMessages } = topics.inputs.value ?? {};
  const { readings = {}, mirrors = false } = topics.bench.value ?? {};
  const { scenes = [], derived = [], data = {} } = topics.frame.value ?? {};
  return (
    <section class="bench" aria-labelledby="bench-title">
      <div class="heading">
        <h2 id="bench-title">Try its states</h2>
        {derived.slice(0, 4).map((name) => (
          <span key={name} class="derived">
            {name} <b>{data[name]}</b>
          </span>
        ))}
        <span class="spacer" />
        <Segments
          label="What the preview shows"
          value={mirrors ? "live" : "made"}
          choices={[
            ["made", "Simulate"],
            ["live", "Mirror the desktop"],
          ]}
          onChange={(value) => attempt(call("mirror", { on: value === "live" }))}
        />
        <IconButton icon="reset" label="Reset the inputs" onClick={() => attempt(call("resetBench", {}))} />
      </div>
      <fieldset disabled={mirrors} aria-label="Inputs">
        {byTime && <Day mirrors={mirrors} />}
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
            <Reading key={input.id} input={input} text={(mirrors ? data : readings)[input.id] ?? ""} />
          ))}
          {takesMessages && <Message />}
        </div>
        {!byTime && controls.length + scenes.length === 0 && (
          <p class="empty">
            This theme reacts to nothing yet. <a href="#scenes">Give it a scene</a>, and its inputs appear here.
          </p>
        )}
      </fieldset>
    </section>
  );
}
