// A monitor's or a workspace's own look, as rules. The theme is rendered once more for each, in its colours and with
// its options beneath the scenes', and the rules say what came of that. So its border is the theme's own design.

import { collect, type Problem, warning } from "../../base/problem.ts";
import type { Dialect } from "../../languages/hyprland/options.ts";
import { formatColor, parseColor } from "../../languages/hyprlang/values.ts";
import type { Evaluation } from "../../theme/evaluator.ts";
import type { Fragment } from "../../theme/logic/fragments.ts";
import { AREAS_TAG, type Area, SCENES_TAG } from "../../theme/scenes/scene.ts";
import type { Template } from "../../theme/template.ts";
import {
  ACTIVE_BORDER,
  INACTIVE_BORDER,
  OPACITIES,
  WINDOW_NUMBERS,
  WINDOW_SWITCHES,
  WORKSPACE_FIELDS,
} from "./area-options.ts";
import type { Meaning, Renderer } from "./document.ts";
import { readQuantity, spellQuantity } from "./quantities.ts";
import { type Segment, segmentsOf } from "./segments.ts";

type Fields = Array<[name: string, value: string | undefined]>;

/** What the theme gives in one area. */
interface Seen {
  area: Area;
  options: Meaning["options"];
  palette: Evaluation["context"]["palette"];
}

export class AreaRenderer {
  problems: Problem[] = [];
  private readonly segments: Segment[];

  /** `renderer` is for this use alone. */
  constructor(
    template: Template,
    private readonly dialect: Dialect,
    private readonly renderer: Renderer,
  ) {
    this.segments = segmentsOf(template);
  }

  /** `evaluate` gives what the theme does in an area's colours. */
  render(areas: readonly Area[], evaluate: (area: Area) => Evaluation): Fragment[] {
    this.problems = [];
    return areas.map((area, at): Fragment => {
      const { context, fragments } = evaluate(area);
      const lines = area.options.map((option): Fragment => ({ kind: "lines", ...option }));
      const layered = new Map(fragments).set(SCENES_TAG, [...lines, ...(fragments.get(SCENES_TAG) ?? [])]);
      const document = collect([], () => this.renderer.render({ context, fragments: layered.set(AREAS_TAG, []) }));
      const isOwn = ({ file, line }: Problem): boolean =>
        area.options.some((each) => each.file === file && each.line === line);
      this.problems.push(...(document?.problems.filter(isOwn) ?? []));
      const seen = { area, options: document?.meaning.options ?? new Map(), palette: context.palette };
      const text = this.workspaceRule(seen) + this.windowRules(seen, `hypricer-area-${at + 1}`);
      return { kind: "lines", parts: [text], file: area.file, line: 0 };
    });
  }

  private workspaceRule(seen: Seen): string {
    const fields = this.given(seen, WORKSPACE_FIELDS).flatMap(([field, value]) =>
      value === undefined ? [] : `${field}:${value.replaceAll(",", " ")}`,
    );
    return fields.length > 0 ? `workspace = ${seen.area.selector}, ${fields.join(", ")}\n` : "";
  }

  private windowRules(seen: Seen, name: string): string {
    const { area, options } = seen;
    // One that a scene has switched on again is left out, for `false` would undo an app's own rule.
    const isOff = (option: string): boolean =>
      sets(area, option) && /^(?:false|0)$/.test(options.get(option)?.lua ?? "");
    const switches = Object.entries(WINDOW_SWITCHES).flatMap(
      ([option, field]): Fields => (isOff(option) ? [[field, "true"]] : []),
    );
    const fields: Fields = [["opacity", this.opacity(seen)], ...this.given(seen, WINDOW_NUMBERS), ...switches];
    // A group has colours of its own.
    const alone: Fields = [["match:group", "false"]];
    const rules =
      block(name, area, [], fields) +
      block(`${name}-active`, area, alone, [["border_color", this.activeBorder(seen)]]) +
      block(
        `${name}-inactive`,
        area,
        [...alone, ["match:focus", "false"]],
        [["border_color", this.inactiveBorder(seen)]],
      );
    if (!rules || !this.dialect.oldRules) return rules;
    this.problems.push(
      warning(
        "TODO",
        "Before Hyprland 0.53, a monitor or a workspace has only its own gaps and border size.",
        undefined,
        area,
      ),
    );
    return "";
  }

  private activeBorder(seen: Seen): string | undefined {
    const { area, palette } = seen;
    if (Object.keys(area.roles).every((role) => role === "border") && !sets(area, ACTIVE_BORDER)) return undefined;
    return this.border(seen, ACTIVE_BORDER, area.roles.accent && palette.accent);
  }

  /** A rule gives it only after an active one, which a window without the focus does not show. A gradient is not drawn. */
  private inactiveBorder(seen: Seen): string | undefined {
    const { area, palette } = seen;
    if (!area.roles.border && !sets(area, INACTIVE_BORDER)) return undefined;
    const color = this.border(seen, INACTIVE_BORDER, area.roles.border && palette.border)?.split(" ")[0];
    return color && `${color} ${color}`;
  }

  /** What logic or a scene gives may be a warning, and stands. A fixed line that is not drawn in `wanted` gives way to it. */
  private border(seen: Seen, option: string, wanted: string | undefined): string | undefined {
    const themed = this.spelled(seen, option);
    const tags = this.segments[seen.options.get(option)?.segmentIndex ?? -1]?.tags ?? [];
    const color = parseColor(wanted ?? "");
    if (!wanted || !color || tags.some(({ kind }) => kind === "dynamic") || themed?.includes(wanted.slice(1, 7)))
      return themed;
    return `${formatColor(color)} 0deg`;
  }

  private opacity(seen: Seen): string | undefined {
    const values = OPACITIES.map((option) => (sets(seen.area, option) ? this.spelled(seen, option) : undefined));
    return values.some(Boolean) ? values.map((value) => (value ? `${value} override` : "1")).join(" ") : undefined;
  }

  /** Those of `fields` that the area sets. */
  private given(seen: Seen, fields: Readonly<Record<string, string>>): Fields {
    const set = Object.entries(fields).filter(([option]) => sets(seen.area, option));
    return set.map(([option, field]) => [field, this.spelled(seen, option)]);
  }

  private spelled({ options }: Seen, name: string): string | undefined {
    const type = this.dialect.options.get(name)?.type;
    const quantity = type && readQuantity(type, options.get(name)?.lua ?? "");
    return quantity && spellQuantity(type, quantity);
  }
}

function sets({ options }: Area, option: string): boolean {
  return options.some(({ name }) => name === option);
}

/** Nothing for a rule with no effect. */
function block(name: string, { selector }: Area, matches: Fields, effects: Fields): string {
  const given = effects.filter(([, value]) => value !== undefined);
  const fields = [["name", name], ["match:workspace", selector], ...matches, ...given];
  return given.length > 0 ? `windowrule {\n${fields.map((field) => `    ${field.join(" = ")}\n`).join("")}}\n` : "";
}
