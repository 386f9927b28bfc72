import { ProfileToChange } from "../actions/switching/profile-to-change.ts";
import { useProfile } from "../actions/switching/use-profile.ts";
import { defineCommandWithRoot } from "../define-command.ts";
import { print, printProgress } from "../terminal-output.ts";
import { printBuildResult } from "./build.ts";

export const use = defineCommandWithRoot({
  args: {
    name: {
      type: "positional",
      required: false,
      valueHint: "NAME|next|previous",
      description: "A profile or a theme. Without one, it prints the one in use",
    },
  },
  examples: ["use seiki", "use next"],
  async run({ name }, root) {
    if (name === undefined) print((await ProfileToChange.find(root, undefined)).profile);
    else printBuildResult(await useProfile(root, name, printProgress), root);
  },
});
