// Extracts the colour properties from a CSS declaration, so that they can be overridden without changing the layout.

import type { Node } from "postcss-value-parser";
import { parseColorWord } from "./color-literals.ts";
import { type CssValue, isColorPart, parseValueWords, stringifyNodes } from "./evaluate-colors.ts";
import type { PropertyValue } from "./parse-sheet.ts";

export const BORDER_COLOR_PROPERTIES = ["top", "right", "bottom", "left"].map((side) => `border-${side}-color`);

/** A shadow's colour has no property of its own, so the whole shadow is included. */
const COLOR_PROPERTIES = [
  "color",
  "background-color",
  "background-image",
  ...BORDER_COLOR_PROPERTIES,
  "border-image-source",
  "outline-color",
  "caret-color",
  "-gtk-secondary-caret-color",
  "text-decoration-color",
  "box-shadow",
  "text-shadow",
  "-gtk-icon-shadow",
];

const KEYWORD = /^(?:inherit|initial|unset)$/i;
const IMAGE = /^(?:url|image|cross-fade|-gtk-.*|.*-gradient)$/i;

function isImage({ type, value }: Node): boolean {
  return type === "function" && IMAGE.test(value);
}

function mayBeColor(node: Node): boolean {
  if (node.type === "function") return !isImage(node) && node.value.toLowerCase() !== "calc";
  return node.type === "word" && (/^[@#]|^currentcolor$/i.test(node.value) || parseColorWord(node.value) !== undefined);
}

/** Each layer of a `background` has an image, or `none`. */
function imagesOf(words: Node[]): string {
  const images = ["none"];
  for (const word of words) {
    if (word.type === "div" && word.value === ",") images.push("none");
    else if (isImage(word)) images[images.length - 1] = stringifyNodes(word);
  }
  return images.join(", ");
}

const ALLOWED_WORD = /^(?:|,|inherit|initial|unset|none|transparent|currentcolor|rgba\(.*, 0\)|@\S+)$/i;
const OFFSET = /^(?:inset|[+-]?[\d.]+(?:px|pt|pc|r?em|ex|in|[cm]m)?)$/i;

/** Returns the first word that GTK would reject in a value that should be a colour or a shadow. */
export function findInvalidColorWord(property: string, value: CssValue): string | undefined {
  const words = value.flatMap((part) => (isColorPart(part) ? [] : part.trim()));
  const isPlain = /color$|shadow$/.test(property) && !words.some((word) => word.endsWith("("));
  return words.find((word) =>
    isPlain ? !ALLOWED_WORD.test(word) && !(property.endsWith("shadow") && OFFSET.test(word)) : word.startsWith("#"),
  );
}

export function toColorLonghands([name, value]: PropertyValue): PropertyValue[] {
  const property = name.toLowerCase();
  if (COLOR_PROPERTIES.includes(property)) return [[property, value]];
  const each = (properties: string[], text: string): PropertyValue[] => properties.map((longhand) => [longhand, text]);
  const words = parseValueWords(value);
  const pick = (wanted: (node: Node) => boolean, otherwise: string): string =>
    KEYWORD.test(value) ? value : words.filter(wanted).map(stringifyNodes).join(", ") || otherwise;

  if (property === "all") return KEYWORD.test(value) ? each(COLOR_PROPERTIES, value) : [];
  if (property === "background")
    return [
      ["background-color", pick(mayBeColor, "transparent")],
      ["background-image", KEYWORD.test(value) ? value : imagesOf(words)],
    ];
  if (property === "border-color") {
    const [top = "", right = top, bottom = top, left = right] = words.map(stringifyNodes);
    return [top, right, bottom, left].map((text, at) => [BORDER_COLOR_PROPERTIES[at] ?? "", text]);
  }
  if (property === "border-image") return [["border-image-source", pick(isImage, "none")]];
  if (property === "border")
    return [...each(BORDER_COLOR_PROPERTIES, pick(mayBeColor, "initial")), ["border-image-source", "none"]];
  return COLOR_PROPERTIES.includes(`${property}-color`) ? [[`${property}-color`, pick(mayBeColor, "initial")]] : [];
}
