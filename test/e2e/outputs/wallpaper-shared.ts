import { expect } from "bun:test";
import { swaybgs } from "../../support/apps.ts";
import { StandIn } from "../../support/hyprland.ts";
import { PICTURES, png } from "../../support/images.ts";
import { eventually, Sandbox } from "../../support/sandbox.ts";

const MONITORS = JSON.stringify([
  { name: "eDP-1", description: "BOE 0x095F", width: 320, height: 180 },
  { name: "DP-2", description: "Dell Inc. U2720Q", width: 320, height: 180 },
]);
export const WALLS = {
  "~/walls/1 forest.png": png(PICTURES.forest),
  "~/walls/2.png": png(PICTURES.sea).subarray(0, 200),
  "~/walls/10 dusk.png": png(PICTURES.dusk),
  "~/walls/notes.txt": "",
  "~/sea.png": png(PICTURES.sea),
};
const CHAMELEON = { "profiles/t.toml": 'base_theme = "chameleon"\napps = []' };

export function desktop(files) {
  const box = new Sandbox({ ...WALLS, ...CHAMELEON, ...files });
  box.putHomeBinOnPath();
  const hyprland = new StandIn(box.env.XDG_RUNTIME_DIR);
  hyprland.intercept = (request) => (request.startsWith("j/monitors") ? MONITORS : undefined);
  return { box, hyprland };
}

/** Waits until the old swaybg has been stopped too, which takes a second. */
export const only = (box: Sandbox, args: string) => eventually(() => expect(swaybgs(box)).toEqual([args]));
export const onTop = (box: Sandbox, args: string) => eventually(() => expect(swaybgs(box).at(-1)).toBe(args));
export const imageOf = async (box: Sandbox) => (await box.status()).look.image?.replace(box.home, "~");
