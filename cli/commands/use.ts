import { Target } from "../actions/switching/target.ts";
import { useProfile } from "../actions/switching/use.ts";
import { define } from "../define.ts";
import { print, progress } from "../output.ts";
import { printBuilt } from "./build.ts";

export const use = define({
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
    if (name === undefined) print((await Target.find(root, undefined)).profile);
    else printBuilt(await useProfile(root, name, progress), root);
  },
});
