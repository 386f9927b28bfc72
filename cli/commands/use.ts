import { TargetProfile } from "../actions/switching/target-profile.ts";
import { useProfile } from "../actions/switching/use-profile.ts";
import { defineCommandWithRoot } from "../define.ts";
import { print, printProgress } from "../output.ts";
import { printBuilt } from "./build.ts";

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
    if (name === undefined) print((await TargetProfile.find(root, undefined)).profile);
    else printBuilt(await useProfile(root, name, printProgress), root);
  },
});
