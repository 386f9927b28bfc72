// The form for the conditions under which a scene turns on.

import type { JSX } from "preact";
import type { SceneEditorItem, SceneView } from "../../../protocol.ts";
import { labelFromName } from "../../../text-helpers.ts";
import { ToggleChip } from "../../controls/buttons.tsx";
import { InputForControl } from "../../controls/form-field.tsx";
import { Select, TextInput } from "../../controls/form-inputs.tsx";
import { IconButton } from "../../controls/icon.tsx";
import { ListInput } from "../../controls/list-input.tsx";
import { ProblemList } from "../../controls/problem-list.tsx";
import { useOptimisticValue } from "../../controls/use-optimistic-value.ts";
import { editSetting, serverState } from "../../server-connection.ts";
import { AddItemMenu } from "./add-item-menu.tsx";
import {
  type Comparison,
  type Condition,
  conditionGroupsToWhen,
  newCondition,
  parseConditionGroups,
  TIME_SUBJECT,
} from "./when-to-form-rows.ts";

const WORDS: Record<Comparison, string> = {
  is: "is",
  not: "is not",
  above: "is above",
  below: "is below",
  between: "is between",
  time: "is between",
  other: "matches",
};

const COMMON_SUBJECTS = [
  TIME_SUBJECT,
  "active_window",
  "fullscreen",
  "battery_level",
  "on_battery",
  "cpu_usage",
  "music_status",
  "workspace",
  "weekday",
  "screencast",
];

function nameOf(subject: string): string {
  return subject === TIME_SUBJECT ? "Time of day" : labelFromName(subject.replace(/^params\./, "setting "));
}

interface RowProps {
  condition: Condition;
  choice?: SceneEditorItem;
  onChange(condition: Condition): void;
}

function Values({ condition, choice, onChange }: RowProps): JSX.Element {
  const { subject, comparison, values } = condition;
  const label = `${nameOf(subject)} ${WORDS[comparison]}`;
  const submit = (next: unknown[]): void => onChange({ ...condition, values: next });
  const ends = values.length > 1 ? [", from", ", to"] : [""];
  const { control } = choice ?? {};
  if (comparison === "other") return <code>{JSON.stringify(values[0])}</code>;
  if (comparison === "time")
    return (
      <div class="inline">
        {ends.map((end, at) => (
          <input
            key={end}
            type="time"
            aria-label={label + end}
            value={String(values[at])}
            onChange={({ currentTarget: { value } }) => value && submit(values.with(at, value))}
          />
        ))}
      </div>
    );
  if (control?.kind === "choice")
    return (
      <fieldset class="chips" aria-label={label}>
        {control.choices.map(([value, text]) => {
          const others = values.filter((each) => each !== value);
          const on = others.length < values.length;
          const toggle = (): unknown => (on ? others.length > 0 && submit(others) : submit([...values, value]));
          return (
            <ToggleChip key={value} on={on} onClick={toggle}>
              {text}
            </ToggleChip>
          );
        })}
      </fieldset>
    );
  if (/^(?:above|below|between)$/.test(comparison) || (control && control.kind !== "text" && values.length === 1))
    return (
      <>
        {ends.map((end, at) => (
          <InputForControl
            key={end}
            label={label + end}
            control={control && control.kind !== "text" ? control : { kind: "number", step: 1 }}
            value={values[at]}
            onChange={(value) => submit(values.with(at, value))}
          />
        ))}
      </>
    );
  if (values.some((value) => String(value).includes(",")))
    return <ListInput label={label} numbers={false} value={values.map(String)} onChange={submit} />;
  return (
    <>
      <TextInput
        label={label}
        placeholder="empty"
        value={values.join(", ")}
        onChange={(text) => submit(text.split(",").map((each) => each.trim()))}
      />
      <small>Separate several values with commas. * matches any text.</small>
    </>
  );
}

function Row(props: RowProps & { onRemove?(): void }): JSX.Element {
  const { condition, choice, onChange, onRemove } = props;
  const { subject, comparison } = condition;
  const kinds: Partial<Record<string, Comparison[]>> = {
    number: ["above", "below", "between", "is"],
    choice: ["is", "not"],
    text: ["is", "not"],
  };
  const comparisons = kinds[choice?.control.kind ?? ""] ?? [];
  function compare(next: Comparison): void {
    const keeps = comparison !== "between" && next !== "between";
    onChange(keeps ? { ...condition, comparison: next } : newCondition(subject, choice, next));
  }
  return (
    <div class="rule">
      <div class="inline" title={choice?.description}>
        <b>{nameOf(subject)}</b>
        {comparisons.includes(comparison) ? (
          <Select
            label={`How ${nameOf(subject)} is tested`}
            value={comparison}
            choices={comparisons.map((each) => [each, WORDS[each]])}
            onChange={(next) => compare(next as Comparison)}
          />
        ) : (
          <span>{WORDS[comparison]}</span>
        )}
        <span class="spacer" />
        {onRemove && (
          <IconButton icon="close" label={`Remove the condition on ${nameOf(subject)}`} onClick={onRemove} />
        )}
      </div>
      <Values {...props} />
    </div>
  );
}

export function ConditionsForm({ scene: { name, table, place } }: { scene: SceneView }): JSX.Element {
  const { data = {} } = serverState.frame.value ?? {};
  const subjects = (serverState.sceneChoices.value?.subjects ?? [])
    .filter((choice) => !choice.derived || Object.hasOwn(data, choice.name))
    .map((choice) => (choice.derived ? { ...choice, start: data[choice.name] } : choice));
  const [groups, submit, problems] = useOptimisticValue(parseConditionGroups(table.when), (next) =>
    editSetting(["scene", name, "when"], conditionGroupsToWhen(next, place !== undefined)),
  );
  const choiceFor = (subject: string): SceneEditorItem | undefined =>
    subjects.find((choice) => choice.name === subject);
  const adder = (label: string, taken: Condition[], add: (condition: Condition) => void): JSX.Element => {
    const free = [...new Set([TIME_SUBJECT, ...subjects.map((choice) => choice.name)])].filter(
      (subject) => !taken.some((each) => each.subject === subject),
    );
    const choices = (names: string[]): Array<[string, string]> => names.map((subject) => [subject, nameOf(subject)]);
    return (
      <AddItemMenu
        label={label}
        groups={[
          ["Common", choices(COMMON_SUBJECTS.filter((subject) => free.includes(subject)))],
          ["Others", choices(free.filter((subject) => !COMMON_SUBJECTS.includes(subject)).sort())],
        ]}
        onAdd={(subject) => add(newCondition(subject, choiceFor(subject)))}
      />
    );
  };
  // A `when` that a file defines can be replaced, but not removed.
  const removable = place === undefined || groups.flat().length > 1;
  return (
    <>
      {groups.length === 0 && (
        <p class="aside">With no condition, the scene only turns on when you switch it on by hand.</p>
      )}
      {groups.map((group, at) => {
        const replace = (next: Condition[]): void =>
          submit(next.length > 0 ? groups.with(at, next) : groups.toSpliced(at, 1));
        return (
          <div key={at} class="group alternative">
            {group.length === 0 && <p class="rule">Always.</p>}
            {group.map((condition, index) => (
              <Row
                key={condition.subject}
                condition={condition}
                choice={choiceFor(condition.subject)}
                onChange={(next) => replace(group.with(index, next))}
                onRemove={removable ? () => replace(group.toSpliced(index, 1)) : undefined}
              />
            ))}
            <div class="rule">{adder("And also", group, (condition) => replace([...group, condition]))}</div>
          </div>
        );
      })}
      <ProblemList problems={problems} alert />
      {adder(groups.length === 0 ? "Add a condition" : "Or when", [], (condition) => submit([...groups, [condition]]))}
    </>
  );
}
