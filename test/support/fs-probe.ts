// Preloaded into a command, to count its work on files or to kill it at one of its writes.

const fs = require("node:fs");

const { PROBE_COUNT_TO, PROBE_KILL_AT, PROBE_PATHS = "" } = process.env;
const { writeFileSync } = fs;
const work = { calls: 0, read: 0 };
let writes = 0;

function wrap(names: string[], around) {
  for (const name of names) {
    const real = fs[name];
    fs[name] = (...args) => around(name, args, () => real(...args));
  }
}

wrap(["statSync", "lstatSync", "readdirSync", "readFileSync"], (_, __, call) => {
  work.calls++;
  const result = call();
  work.read += result?.length ?? 0;
  return result;
});

wrap(["writeFileSync", "renameSync", "rmSync", "mkdirSync"], (name, [path, content], call) => {
  if (new RegExp(PROBE_PATHS).test(String(path)) && ++writes === Number(PROBE_KILL_AT)) {
    if (name === "writeFileSync") writeFileSync(path, content.slice(0, content.length / 2));
    process.kill(process.pid, "SIGKILL");
  }
  return call();
});

if (PROBE_COUNT_TO) process.on("exit", () => writeFileSync(PROBE_COUNT_TO, JSON.stringify(work)));
