// The text that the designs of rofi, fuzzel and wlogout draw, on what is behind it.

import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { DESIGN_NAMES, faintPairs } from "../../support/design-contrast.ts";
import { CHECKOUT } from "../../support/sandbox.ts";

const ROLE = /@hypricer[-_](?:\{\{ design\.)?([\w-]+)|@(panel|chosen|on-chosen)|palette(?:\.|\[design\.)(\w+)/;
const ALIASES = { chosen: "highlight", on_chosen: "on_highlight" };

/** The parts of a template that apply to one design. */
function template(path: string, design = "") {
  const text = readFileSync(join(CHECKOUT, "templates/apps", path), "utf8");
  const [shared, ...blocks] = text.split(/^\{% (?:el)?if look == (?=")/m);
  return shared + (blocks.find((block) => block.startsWith(`"${design}"`))?.replace(/.*/, "") ?? "");
}

/** Returns a role, with its alpha if it is a tint. */
function colorOf(value: string | undefined) {
  const name = ROLE.exec(value ?? "")
    ?.findLast(Boolean)
    ?.replaceAll("-", "_");
  const alpha = /, (0\.\d+)\)/.exec(value ?? "")?.[1];
  return name ? [ALIASES[name] ?? name, ...(alpha ? [Number(alpha)] : [])] : undefined;
}

/** Each widget is a list of selectors. The first of them that sets a colour wins. */
function pairsIn(sheet: string, widgets: string[][]) {
  const values = new Map<string, string>();
  const text = sheet.replace(/\{%.*?%\}|\/\*.*?\*\//g, "").replace(/\{\{(.*?)\}\}/g, "<<$1>>");
  for (const [, selectors, body] of text.matchAll(/([^{};]+)\{([^{}]*)\}/g))
    for (const [, key, value] of body.matchAll(/([\w-]+): ([^;]*)/g))
      for (const selector of selectors.split(","))
        values.set(`${selector.trim()}/${key}`, value.replaceAll("<<", "{{").replaceAll(">>", "}}"));
  const find = (widget: string[], keys: string[]) =>
    widget.flatMap((selector) => keys.map((key) => colorOf(values.get(`${selector}/${key}`)))).find(Boolean);
  return widgets.flatMap((widget) => {
    if (widget[0] === "num-rows" && !sheet.includes("num-rows")) return [];
    const behind = find(widget, ["background-color"]) ?? ["panel"];
    const texts = [find([widget[0]], ["placeholder-color"]), find([...widget, "*", "window"], ["text-color", "color"])];
    return texts.flatMap((color) => (color ? [[color[0], ...behind]] : []));
  });
}

const ROFI = [
  ...["prompt", "entry", "overlay", "case-indicator", "textbox-search", "num-rows"].map((name) => [name, "inputbar"]),
  ...["normal.normal", "normal.active", "normal.urgent", "selected"].map((state) => [`element ${state}`, "element"]),
  ["textbox", "message"],
  ["button selected"],
];
const WLOGOUT = ["button:not(:focus):not(:hover)", "button:hover", "button:focus"].map((state) => [state, "button"]);

test.each(DESIGN_NAMES)("%s is readable in rofi, fuzzel and wlogout under every scheme", (name) => {
  const ini = template("fuzzel/fuzzel.ini") + template("fuzzel/fuzzel-design.ini", name);
  const colors = Object.fromEntries(
    [...ini.matchAll(/^([\w-]+)=(.*palette.*)/gm)].map(([, key, value]) => [key, colorOf(value)]),
  );
  const pairs = [
    ...pairsIn(template("rofi/rofi-design.rasi", name), ROFI),
    ...pairsIn(template("wlogout/wlogout-design.css", name), WLOGOUT),
    ...["text", "input", "placeholder", "match", "counter", "message"].map((key) => [...colors[key], "panel"]),
    ...["selection-text", "selection-match"].map((key) => [...colors[key], ...colors.selection]),
  ];
  expect(pairs).toContainEqual(["on_highlight", "highlight"]);
  expect(faintPairs(name, pairs)).toEqual([]);
});
