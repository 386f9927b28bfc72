// `bun run bench [latency|send|idle|growth|builds|looks|apps|files|scenes|settings|shells|studio|scaling]…`: each figure beside its baseline, as the table of docs/performance.md.

import { cpus } from "node:os";
import { cleanUp } from "../support/sandbox.ts";
import { apps } from "./apps.ts";
import { builds, scaling } from "./building.ts";
import { files } from "./files.ts";
import { growth, idle } from "./idle.ts";
import { looks } from "./looks.ts";
import { latency, send } from "./reaction.ts";
import { scenes } from "./scenes.ts";
import { settings } from "./settings.ts";
import { shells } from "./shells.ts";
import { studio } from "./studio.ts";

const PARTS = { latency, send, idle, growth, builds, looks, apps, files, scenes, settings, shells, studio, scaling };
const missing = ["socat", "jq", "top", "dbus-daemon", "gdbus", "convert", "chromium"].filter(
  (tool) => !Bun.which(tool),
);
if (missing.length > 0) throw new Error(`The benchmark needs: ${missing.join(", ")}`);

console.log(`Bun ${Bun.version}, ${cpus().length} cores of ${cpus()[0].model}\n`);
console.log("| Figure | hypricer | Baseline | Ratio | Goal |\n|---|---|---|---|---|");
try {
  const notes = [];
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS))
    notes.push(await PARTS[name]());
  console.log(`\n${notes.filter(Boolean).join("\n")}`);
} finally {
  await cleanUp();
}
