// The stand-in sends the events that test/lab/other-programs.test.ts sees from the real Hyprland.

import { expect, test } from "bun:test";
import { StandIn } from "../../support/hyprland.ts";
import { eventually, Sandbox, theme } from "../../support/sandbox.ts";

test("a screenshot is no screencast, and a screencast of a still screen lasts until its recorder leaves", async () => {
  const profile = '[scene.s]\nwhen.screencast = true\non_enter = "echo on >> ~/log"\non_leave = "echo off >> ~/log"';
  const box = new Sandbox(theme({ toml: "inputs = []", profile }));
  const hyprland = new StandIn(box.env.XDG_RUNTIME_DIR);
  let [recording, drawn] = [false, 0];
  const copyFrame = () => {
    hyprland.emit("screencast>>1,monitor");
    setTimeout(() => hyprland.emit("screencast>>0,monitor"), 500);
  };
  hyprland.intercept = (request) => {
    if (request !== "dismissnotify 0") return undefined;
    drawn++;
    if (recording) copyFrame();
    return "ok";
  };
  await box.build();
  copyFrame();
  await Bun.sleep(1800);
  expect([drawn, box.has("~/log")]).toEqual([1, false]);

  recording = true;
  copyFrame();
  await eventually(() => expect(drawn).toBeGreaterThan(3));
  await box.ok("restart");
  await eventually(() => expect(drawn).toBeGreaterThan(4));
  expect(box.read("~/log")).toBe("on\n");
  recording = false;
  await eventually(() => expect(box.read("~/log")).toBe("on\noff\n"));
});
