import { readAsset } from "../../codegen/bundled-files.ts";
import { defineCommandWithRoot } from "../define-command.ts";
import { printRaw } from "../terminal-output.ts";

export const completions = defineCommandWithRoot({
  args: { shell: { type: "positional", required: true, valueHint: "bash|zsh|fish", description: "The shell" } },
  examples: ["completions fish > ~/.config/fish/completions/hypricer.fish"],
  run: ({ shell }) => printRaw(readAsset(`templates/completions/hypricer.${shell}`)),
});
