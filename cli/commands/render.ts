import { NUMBERED_ROLES } from "../../runtime/base/palette-roles.ts";
import { fail } from "../../runtime/base/problem.ts";
import type { RenderOnceResult } from "../../runtime/daemon/render-once.ts";
import { type RenderOptions, renderPalette, renderProfile } from "../actions/render.ts";
import { defineCommandWithRoot, JSON_FLAG, PROFILE_FLAG } from "../define-command.ts";
import {
  formatColumns,
  print,
  printJson,
  printRaw,
  reportProblems,
  supportsColor,
  swatch,
} from "../terminal-output.ts";

const SET = {
  set: {
    type: "string",
    repeatable: true,
    valueHint: "KEY=VALUE",
    description: "An input, a message, time or params.NAME; may be repeated",
  },
  scene: { type: "string", repeatable: true, valueHint: "NAME", description: "Hold this scene on; may be repeated" },
} as const;

function renderOptions(args: { profile?: string; set: string[]; scene: string[] }): RenderOptions {
  const set: RenderOptions["set"] = args.set.map((text) => {
    const [, key = "", value = ""] =
      /^([^=]+)=(.*)$/s.exec(text) ??
      fail("invalid-argument", "--set takes KEY=VALUE.", "For example, --set cpu_usage=90.");
    return [key, value];
  });
  return { profile: args.profile, set, scenes: args.scene };
}

function textOf(preview: RenderOnceResult, { app, lua }: { app?: string; lua?: boolean }): string | undefined {
  if (app) return preview.outputs[app];
  return lua ? preview.lua : (preview.hyprlang ?? preview.lua);
}

export const render = defineCommandWithRoot({
  args: {
    ...PROFILE_FLAG,
    ...SET,
    lua: { type: "boolean", description: "Print the Lua" },
    app: { type: "string", valueHint: "NAME", description: "Print an app's or an output's file" },
    ...JSON_FLAG,
  },
  examples: ["render -p seiki --set cpu_usage=95", "render -p seiki --set time_part=Night --app kitty"],
  async run(args, root) {
    const { preview, warnings } = await renderProfile(root, renderOptions(args), args.app);
    reportProblems(warnings);
    const text = textOf(preview, args) ?? "";
    if (args.json) printJson({ text, data: preview.data, scenes: preview.scenes });
    else printRaw(text);
  },
});

export const palette = defineCommandWithRoot({
  args: { ...PROFILE_FLAG, ...SET, ...JSON_FLAG },
  examples: ["palette -p seiki --set time_part=Sunset", "palette -p chameleon --set current_wallpaper=$HOME/lake.jpg"],
  async run(args, root) {
    const { profile, preview, warnings } = await renderPalette(root, renderOptions(args));
    reportProblems(warnings);
    const colors = preview.palette;
    if (args.json) return printJson(colors);
    const roles = Object.entries(colors).filter(([role]) => role !== "mode" && !NUMBERED_ROLES.includes(role));
    print(
      `${profile}, ${colors.mode}:\n${formatColumns(roles.map(([role, color]) => [...(supportsColor() ? [swatch(color)] : []), role, color]))}`,
    );
  },
});
