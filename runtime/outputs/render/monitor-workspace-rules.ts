// Renders the look of each area (a monitor, a workspace or a class of windows) as rules. The theme is rendered again
// with the area's colours and options, which scenes override, and the result becomes the rules. So a border keeps the
// theme's design.

import { catchProblems, type Problem, warning } from "../../base/problem.ts";
import type { Dialect } from "../../languages/hyprland/dialect.ts";
import { formatColor, parseColor } from "../../languages/hyprlang/value-parsers.ts";
import type { ConfigFragment } from "../../theme/logic/validate-tag-result.ts";
import type { Evaluation } from "../../theme/logic-evaluator.ts";
import {
  MONITOR_AND_WORKSPACE_TAG,
  type MonitorOrWorkspace,
  OPTIONS_TAG,
  SCENES_TAG,
  WINDOWS_TAG,
} from "../../theme/scenes/types.ts";
import type { Template } from "../../theme/template-types.ts";
import {
  ACTIVE_BORDER,
  BOOLEAN_WINDOW_RULES,
  INACTIVE_BORDER,
  NUMERIC_WINDOW_RULES,
  OPACITY_OPTIONS,
  WORKSPACE_RULE_FIELDS,
} from "./monitor-workspace-options.ts";
import { formatNumericValue, parseNumericValue } from "./numeric-option-values.ts";
import type { ConfigMeaning, Renderer } from "./rendered-config.ts";
import { type Segment, segmentsOf } from "./template-segments.ts";

type Fields = Array<[name: string, value: string | undefined]>;

/** The result of rendering the theme for one area. */
interface AreaResult {
  area: MonitorOrWorkspace;
  options: ConfigMeaning["options"];
  palette: Evaluation["context"]["palette"];
}

export class AreaRenderer {
  problems: Problem[] = [];
  private readonly segments: Segment[];

  /** `renderer` must not be used for anything else. */
  constructor(
    template: Template,
    private readonly dialect: Dialect,
    private readonly renderer: Renderer,
  ) {
    this.segments = segmentsOf(template);
  }

  /** `evaluate` evaluates the theme with an area's colours. */
  render(areas: readonly MonitorOrWorkspace[], evaluate: (area: MonitorOrWorkspace) => Evaluation): ConfigFragment[] {
    this.problems = [];
    return areas.map((area, at): ConfigFragment => {
      const { context, fragments } = evaluate(area);
      const lines = area.options.map((option): ConfigFragment => ({ kind: "lines", ...option }));
      const layered = new Map(fragments).set(SCENES_TAG, [...lines, ...(fragments.get(SCENES_TAG) ?? [])]);
      const document = catchProblems([], () =>
        this.renderer.render({ context, fragments: layered.set(MONITOR_AND_WORKSPACE_TAG, []).set(WINDOWS_TAG, []) }),
      );
      const isOwn = ({ file, line }: Problem): boolean =>
        area.options.some((each) => each.file === file && each.line === line);
      this.problems.push(...(document?.problems.filter(isOwn) ?? []));
      const result = { area, options: document?.meaning.options ?? new Map(), palette: context.palette };
      const text =
        (area.windowClass ? "" : this.workspaceRule(result)) + this.windowRules(result, `hypricer-area-${at + 1}`);
      return { kind: "lines", parts: [text], file: area.file, line: 0 };
    });
  }

  private workspaceRule(result: AreaResult): string {
    const fields = this.fieldsSetBy(result, WORKSPACE_RULE_FIELDS).flatMap(([field, value]) =>
      value === undefined ? [] : `${field}:${value.replaceAll(",", " ")}`,
    );
    return fields.length > 0 ? `workspace = ${result.area.selector}, ${fields.join(", ")}\n` : "";
  }

  private windowRules(result: AreaResult, name: string): string {
    const { area, options } = result;
    // Leave out an option that a scene has turned on again, because `false` would undo an app's own rule.
    const isOff = (option: string): boolean =>
      sets(area, option) && /^(?:false|0)$/.test(options.get(option)?.lua ?? "");
    const fields: Fields = [["opacity", this.opacity(result)], ...this.fieldsSetBy(result, NUMERIC_WINDOW_RULES)];
    if (area.windowClass) fields.push(...this.fieldsSetBy(result, { "general:border_size": "border_size" }));
    for (const [option, field] of Object.entries(BOOLEAN_WINDOW_RULES)) if (isOff(option)) fields.push([field, "true"]);
    // A group has colours of its own.
    const ungrouped: Fields = [["match:group", "false"]];
    const unfocused: Fields = [...ungrouped, ["match:focus", "false"]];
    const rules =
      block(name, area, [], fields) +
      block(`${name}-active`, area, ungrouped, [["border_color", this.activeBorder(result)]]) +
      block(`${name}-inactive`, area, unfocused, [["border_color", this.inactiveBorder(result)]]);
    if (!rules || !this.dialect.oldRules) return rules;
    const message = area.windowClass
      ? "Before Hyprland 0.53, [window] has no effect."
      : "Before Hyprland 0.53, only gaps and border size can be set for a monitor or a workspace.";
    this.problems.push(warning("unsupported-by-hyprland", message, undefined, area));
    return "";
  }

  private activeBorder(result: AreaResult): string | undefined {
    const { area, palette } = result;
    if (Object.keys(area.roles).every((role) => role === "border") && !sets(area, ACTIVE_BORDER)) return undefined;
    return this.border(result, ACTIVE_BORDER, area.roles.accent && palette.accent);
  }

  /** A rule takes the inactive colour only after an active one, which is never shown here. It cannot be a gradient. */
  private inactiveBorder(result: AreaResult): string | undefined {
    const { area, palette } = result;
    if (!area.roles.border && !sets(area, INACTIVE_BORDER)) return undefined;
    const color = this.border(result, INACTIVE_BORDER, area.roles.border && palette.border)?.split(" ")[0];
    return color && `${color} ${color}`;
  }

  /** A border from logic or a scene is kept, because it may be an alert. A fixed one is changed to use `wanted`. */
  private border(result: AreaResult, option: string, wanted: string | undefined): string | undefined {
    const themed = this.optionText(result, option);
    const tags = this.segments[result.options.get(option)?.segmentIndex ?? -1]?.tags ?? [];
    const color = parseColor(wanted ?? "");
    if (
      !wanted ||
      !color ||
      tags.some(({ kind, name }) => kind === "dynamic" && name !== OPTIONS_TAG) ||
      themed?.includes(wanted.slice(1, 7))
    )
      return themed;
    return `${formatColor(color)} 0deg`;
  }

  private opacity(result: AreaResult): string | undefined {
    const values = OPACITY_OPTIONS.map((option) =>
      sets(result.area, option) ? this.optionText(result, option) : undefined,
    );
    return values.some(Boolean) ? values.map((value) => (value ? `${value} override` : "1")).join(" ") : undefined;
  }

  /** Returns the entries of `fields` that the area sets. */
  private fieldsSetBy(result: AreaResult, fields: Readonly<Record<string, string>>): Fields {
    const set = Object.entries(fields).filter(([option]) => sets(result.area, option));
    return set.map(([option, field]) => [field, this.optionText(result, option)]);
  }

  private optionText({ options }: AreaResult, name: string): string | undefined {
    const type = this.dialect.options.get(name)?.type;
    const value = type && parseNumericValue(type, options.get(name)?.lua ?? "");
    return value && formatNumericValue(type, value);
  }
}

function sets({ options }: MonitorOrWorkspace, option: string): boolean {
  return options.some(({ name }) => name === option);
}

/** Returns an empty string for a rule that has no effect. */
function block(name: string, { selector, windowClass }: MonitorOrWorkspace, matches: Fields, effects: Fields): string {
  const given = effects.filter(([, value]) => value !== undefined);
  const ofClass = windowClass ? [["match:class", windowClass]] : [];
  const fields = [["name", name], ["match:workspace", selector], ...ofClass, ...matches, ...given];
  return given.length > 0 ? `windowrule {\n${fields.map((field) => `    ${field.join(" = ")}\n`).join("")}}\n` : "";
}
