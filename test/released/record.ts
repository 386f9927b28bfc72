// `bun test/released/record.ts COMMIT`: uses that commit as its folder's user would, and writes down what it stored and said.

import { renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { StandIn, withoutOptions } from "../support/hyprland.ts";
import { cleanUp } from "../support/sandbox.ts";
import {
  exportsOf,
  firstLineOf,
  JSON_COMMANDS,
  jsonOf,
  keysOf,
  LINE_COMMANDS,
  RENDERINGS,
  renderingOf,
  usageOf,
} from "./questions.ts";
import { FOLDER, install, newUser, PROFILES } from "./releases.ts";

const SETTINGS = [
  ["quay", "params.gaps", "11"],
  ["quay", "params.dim", "true"],
  ["quay", "params.terminals", "foot, kitty, alacritty"],
  ["quay", "overrides.extra", "quay_warm"],
  ["quay", "palette.rope", "#b08850"],
  ["quay", "watcher.disk.interval", "90000"],
  ["moon", "location.latitude", "48.2"],
  ["seiki", "params.hot_cpu", "85"],
  ["seiki", "palette.scheme", "catppuccin-mocha"],
  ["seiki", "scene.mine.when.fullscreen", "true"],
  ["harbour", "params.gaps", "11"],
];
/** Made again by any build. */
const NOT_STORED =
  /\.cache\/hypricer\/|\/hypricer\/(?:generated\/|live\/(?:daemon(?:\.log)?$|components\/|\.state\/(?:held\/|sheets\/|schemes)))/;

const release = process.argv[2];
const box = newUser(release);

async function each(questions: string[], ask) {
  const answers = {};
  for (const question of questions) answers[question] = await ask(box, question);
  return answers;
}

function save(name: string, value: unknown) {
  const text = JSON.stringify(value, null, 2).replaceAll(box.folder, FOLDER);
  writeFileSync(join(import.meta.dir, release, `${name}.json`), `${text}\n`);
}

try {
  box.command = await install(box, release);
  const before = box.snapshot();
  for (const [profile, key, value] of SETTINGS) await box.ok("config", "set", key, value, "-p", profile);
  await box.ok("scene", "storm", "off", "-p", PROFILES[release]);
  await box.ok("build", "-p", PROFILES[release]);
  // Once in each language, so that both include lines are there.
  renameSync(box.path("~/.config/hypr/hyprland.lua"), box.path("~/hyprland.lua"));
  await box.ok("setup", "--yes", "--systemd");
  renameSync(box.path("~/hyprland.lua"), box.path("~/.config/hypr/hyprland.lua"));
  await box.ok("setup", "--yes");
  const stored = Object.entries(box.snapshot()).filter(
    ([path, content]) => content !== null && content !== before[path] && !NOT_STORED.test(path),
  );
  save("stored", Object.fromEntries(stored));

  new StandIn(box.env.XDG_RUNTIME_DIR).intercept = withoutOptions;
  await box.ok("restart");
  save("answers", {
    settings: await each(
      SETTINGS.map(([profile, key]) => `config get ${key} -p ${profile}`),
      async (_, command) => (await jsonOf(box, command)).json.value,
    ),
    json: await each(JSON_COMMANDS, jsonOf),
    lines: await each(LINE_COMMANDS, firstLineOf),
    renderings: await each(RENDERINGS, renderingOf),
    usage: await usageOf(box),
    keys: await keysOf(box),
    exports: await exportsOf(join(box.folder, release)),
  });
} finally {
  await cleanUp();
}
