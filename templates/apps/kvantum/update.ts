import { dirname, join } from "node:path";
import { followLinks, writeIfChanged } from "../../../runtime/base/files.ts";
import { resolveAppPath } from "../../../runtime/base/paths.ts";
import type { UpdateContext } from "../../../runtime/outputs/apps/updater-types.ts";
import { drawWidgets } from "./draw-widgets.ts";

export const SVG_LINK = "Kvantum/hypricer/hypricer.svg";

export function svgFileOf(file: string): string {
  return join(dirname(file), "kvantum.svg");
}

export async function update({ file, palette }: UpdateContext): Promise<undefined> {
  const svg = svgFileOf(file);
  if (followLinks(resolveAppPath(SVG_LINK)) === followLinks(svg)) writeIfChanged(svg, drawWidgets(palette));
}
