// The folder that a theme's command runs in.

import { expect, test } from "bun:test";
import { inThemeFolder } from "../../../runtime/system/theme-commands.ts";
import { Sandbox } from "../../support/sandbox.ts";

test.each([
  ["cat notes.css", true],
  ["cat themes/dark.css", true],
  ['cp live/notes.css ~/x && notify-send "notes.css has changed"', false],
  ["ln -sf $PWD/live/a.css ~/x; echo notes.css", false],
  ["cd ~/x && cat notes.css", false],
])("%s runs in the theme's folder: %p", (command, expected) => {
  const box = new Sandbox({ "themes/t/notes.css": "", "themes/t/themes/dark.css": "" });
  expect(inThemeFolder(box.root, "themes/t", command) !== command).toBe(expected);
});
