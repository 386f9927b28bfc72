// Parses a scene's `when` table into clauses.

import { suggest } from "../../../runtime/base/did-you-mean.ts";
import { isTable, type Table } from "../../../runtime/base/object-helpers.ts";
import { error, truncate, warning } from "../../../runtime/base/problem.ts";
import type { ParamSpec } from "../../../runtime/settings/params.ts";
import { parseTimeOfDay } from "../../../runtime/theme/scenes/conditions.ts";
import type { ConditionClause, ConditionTest } from "../../../runtime/theme/scenes/types.ts";
import type { KeyPath } from "../../schema/validate.ts";
import { isJsonInput } from "../possible-input-values.ts";
import { LIST_INPUTS_HINT, noParamError, notJsonInputError } from "../unknown-name-errors.ts";
import {
  type PossibleValues,
  possibleInputValues,
  possibleParamValues,
  whyNeverTrue,
} from "./impossible-conditions.ts";
import type { SceneLoadContext } from "./load-context.ts";

const TEST_KEYS = ["above", "below", "not", "from", "to"];
const TIME_HINT = 'Write time = { from = "22:30", to = "06:00" }.';

/** A scene for all themes stays off under a theme that lacks what it tests. */
const NEVER: ConditionTest = { kind: "any", tests: [] };

type Subject = Omit<ConditionClause, "test" | "text"> & { domain: PossibleValues };

function asToml(given: unknown): string {
  if (Array.isArray(given)) return `[${given.map(asToml).join(", ")}]`;
  if (!isTable(given)) return JSON.stringify(given);
  return `{ ${Object.entries(given)
    .map(([key, value]) => `${key} = ${asToml(value)}`)
    .join(", ")} }`;
}

export class ConditionParser {
  constructor(
    private readonly reading: SceneLoadContext,
    private readonly params: Readonly<Record<string, ParamSpec>>,
  ) {}

  read(when: Table | Table[] | undefined, path: KeyPath): ConditionClause[][] {
    if (!Array.isArray(when)) return when ? [this.clauses(when, path, [])] : [];
    if (when.length === 0)
      this.neverTrue(
        path,
        "An empty list of conditions is never true.",
        "For a scene that you switch on by hand, leave `when` out.",
      );
    return when.map((table, at) => this.clauses(table, [...path, at], []));
  }

  /** In TOML, `params.gaps = 3` is a nested table. `above` has the keys of the enclosing tables. */
  private clauses(table: Table, path: KeyPath, above: string[]): ConditionClause[] {
    return Object.entries(table).flatMap(([key, given]): ConditionClause[] => {
      const names = [...above, ...key.split(".")];
      const here = [...path, key];
      const json = isJsonInput(this.reading.words.inputs.get(names[0] ?? ""));
      const deeper =
        isTable(given) &&
        (json ? !Object.keys(given).some((each) => TEST_KEYS.includes(each)) : names.join() === "params");
      if (deeper) return this.clauses(given, here, names);
      const subject = this.subject(names, given, here);
      const test = subject && this.test(given, subject, here);
      if (!subject || !test)
        return [{ source: "value", name: "", test: NEVER, text: `${names.join(".")}, which this theme lacks` }];
      const { domain, ...about } = subject;
      const text = truncate(`${names.join(".")} = ${asToml(given)}`);
      const never = whyNeverTrue(test, domain, names.join("."));
      if (never) this.neverTrue(here, `${text} ${never.message}`, never.hint);
      return [{ ...about, test, text }];
    });
  }

  private subject([name = "", ...fields]: string[], given: unknown, path: KeyPath): Subject | undefined {
    const { reading, params } = this;
    const { inputs, derived, incomplete } = reading.words;
    const input = inputs.get(name);
    if (name === "params") {
      const param = fields.join(".");
      if (!Object.hasOwn(params, param))
        return reading.isForAllThemes(path)
          ? undefined
          : reading.error(path, ...noParamError(param, Object.keys(params)));
      if (Array.isArray(params[param]?.default))
        return this.invalid(path, `params.${param} is a list, so a condition cannot test it.`);
      return { source: "param", name: param, domain: possibleParamValues(params[param] as ParamSpec) };
    }
    if (name === "time" && (/"(?:from|to)":/.test(JSON.stringify(given)) || !(input || derived?.has(name))))
      return { source: "clock", name, domain: {} };
    if (input) {
      if (fields.length > 0 && !isJsonInput(input)) return reading.error(path, ...notJsonInputError(name));
      reading.inputs.add(name);
      if (name === "sun_elevation" && input.builtIn && !reading.layerOf(["location"]))
        reading.warn(
          path,
          "input-needs-location",
          "sun_elevation has no value without a [location].",
          "Add your latitude and longitude to config.toml.",
        );
      // A derived value with the same name overrides the input.
      const domain = fields.length > 0 || derived?.has(name) ? {} : possibleInputValues(input);
      return { source: "value", name, fields: fields.length > 0 ? fields : undefined, domain };
    }
    if (incomplete) return undefined;
    const names = [
      "time",
      ...inputs.keys(),
      ...(derived ?? []),
      ...Object.keys(params).map((each) => `params.${each}`),
    ];
    const hint = suggest(name, names, LIST_INPUTS_HINT);
    const problem = (reading.isForAllThemes(path) ? warning : error)(
      "unknown-input",
      `There is no input or derived value "${[name, ...fields].join(".")}".`,
      hint,
      reading.place(path),
    );
    if (!derived || fields.length > 0) return void reading.root.problems.push(problem);
    reading.unconfirmedNames.push({ name, problem });
    return { source: "value", name, domain: {} };
  }

  private test(given: unknown, subject: Subject, path: KeyPath): ConditionTest | undefined {
    const { source, domain } = subject;
    if (Array.isArray(given))
      return this.joined(
        "any",
        given.map((each, at) => this.test(each, subject, [...path, at])),
      );
    if (isTable(given)) return this.tableTest(given, subject, path);
    if (source === "clock") return this.invalid(path, "when.time takes a time range.", TIME_HINT);
    if (typeof given === "object")
      return this.invalid(path, "A TOML date or time cannot be used as a condition.", "Put it in quotes.");
    if (typeof given === "string" && /^\^.*\$$|^\.\*|^\(.*\|.*\)$/.test(given))
      this.reading.warn(
        path,
        "not-a-regex",
        `"${truncate(given, 60)}" is compared as plain text here, not as a regular expression.`,
        'Write a list, and * for any text: ["mpv", "steam_app_*"].',
      );
    const [, first, last] = (subject.name === "workspace" && /^(\d{1,3})-(\d{1,3})$/.exec(String(given))) || [];
    if (first && last) {
      const numbers = Array.from({ length: Number(last) - Number(first) + 1 }, (_, at) => Number(first) + at);
      return { kind: "any", tests: numbers.map((number) => ({ kind: "is", value: String(number) })) };
    }
    const numeric = Number.isFinite(given)
      ? !domain.text && !domain.choices
      : domain.range !== undefined && isNumber(given);
    return { kind: "is", value: numeric ? Number(given) : String(given) };
  }

  private tableTest(given: Table, subject: Subject, path: KeyPath): ConditionTest | undefined {
    const { reading } = this;
    const keys = subject.source === "clock" ? ["from", "to", "not"] : ["above", "below", "not"];
    const unknownKey = Object.keys(given).find((key) => !keys.includes(key));
    if (unknownKey !== undefined)
      return reading.error(
        [...path, unknownKey],
        "unknown-key",
        `A condition on ${subject.name} cannot have the key "${unknownKey}".`,
        suggest(unknownKey, keys),
      );
    if (Object.keys(given).length === 0)
      return this.invalid(path, "This scene condition is empty.", `Give it ${keys.join(", ")}.`);
    const tests: Array<ConditionTest | undefined> = [];
    if ((given.from ?? given.to) !== undefined) tests.push(this.timeTest(given, path));
    if ((given.above ?? given.below) !== undefined) tests.push(this.numberTest(given, path));
    if (given.not !== undefined) {
      const test = this.test(given.not, subject, [...path, "not"]);
      tests.push(test && { kind: "not", test });
    }
    return this.joined("all", tests);
  }

  private numberTest(given: Table, path: KeyPath): ConditionTest | undefined {
    const wrong = ["above", "below"].find((key) => given[key] !== undefined && !isNumber(given[key]));
    if (wrong) return this.invalid([...path, wrong], `${wrong} takes a number, not ${asToml(given[wrong])}.`);
    const [above, below] = [given.above, given.below].map((each) => (each === undefined ? each : Number(each)));
    return { kind: "between", above, below };
  }

  private timeTest(given: Table, path: KeyPath): ConditionTest | undefined {
    const [from, to] = ["from", "to"].map((key) => {
      const value = given[key] ?? "00:00";
      // TOML has its own time type, which includes seconds.
      const text = value instanceof Date ? value.toISOString().replace(/^(\d\d:\d\d):00\.0*$/, "$1") : String(value);
      return (
        parseTimeOfDay(text) ??
        this.reading.error([...path, key], "invalid-time", `${asToml(value)} is not a time of day.`, TIME_HINT)
      );
    });
    if (from === undefined || to === undefined) return undefined;
    if (from === to)
      return this.neverTrue(path, "This time range starts and ends at the same time, so it is never true.", TIME_HINT);
    return { kind: "time", from, to };
  }

  private invalid(path: KeyPath, message: string, hint?: string): undefined {
    return this.reading.error(path, "invalid-condition", message, hint);
  }

  private neverTrue(path: KeyPath, message: string, hint: string): undefined {
    return this.reading.error(path, "never-true", message, hint);
  }

  private joined(kind: "any" | "all", tests: Array<ConditionTest | undefined>): ConditionTest | undefined {
    if (tests.includes(undefined)) return undefined;
    return tests.length === 1 ? tests[0] : { kind, tests: tests as ConditionTest[] };
  }
}

function isNumber(given: unknown): boolean {
  return Number.isFinite(given) || (typeof given === "string" && /^[-+]?\d*\.?\d+$/.test(given));
}
