import { expect, test } from "bun:test";
import { createContext } from "hypricer";
import { init, update } from "./model.ts";
import { modeOf } from "./modes.ts";

test.each([
  [{}, "calm"],
  [{ active_window: "org.wezfurlong.wezterm" }, "focus"],
  [{ active_window: "jetbrains-idea" }, "focus"],
  [{ active_window: "barcode" }, "calm"],
  [{ active_window: "kitty", cpu_usage: 90 }, "hot"],
  [{ battery_level: 10, cpu_usage: 90 }, "frugal"],
  [{ battery_level: 10, battery_status: "Charging" }, "calm"],
])("%o is %s", (data, mode) => {
  expect<string>(createContext({ data }).data.mode).toBe(mode);
});

test("a load near the threshold does not flicker", () => {
  let model = init();
  const modes = [69, 71, 69, 72, 60, 54, 69].map((cpu_usage) => {
    model = update(model, { key: "cpu_usage", value: `${cpu_usage}` }, createContext({ data: { cpu_usage }, model }));
    return modeOf(createContext({ data: { cpu_usage }, model }));
  });
  expect(modes).toEqual(["calm", "hot", "hot", "hot", "hot", "calm", "calm"]);
});

test("next steps through the modes, and then lets go", () => {
  let model = init();
  const held = [1, 2, 3, 4, 5].map(() => {
    model = update(model, { key: "hold", value: "next" }, createContext({ model }));
    return model.hold;
  });
  expect(held).toEqual(["calm", "focus", "hot", "frugal", "auto"]);
});
