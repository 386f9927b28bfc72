// Runs a command in the test's own process, which saves loading the command line each time.

import { join } from "node:path";

let running = false;

/** The environment and the output streams belong to the whole process, so only one command can run in it at a time. */
export const canRunInProcess = () => !running;

/** Sets these properties, and returns the function that puts the old ones back. */
function replace(target, values) {
  const saved = Reflect.ownKeys(values).map((name) => [name, Object.getOwnPropertyDescriptor(target, name)]);
  for (const [name] of saved)
    Object.defineProperty(target, name, { value: values[name], configurable: true, writable: true });
  return () => {
    for (const [name, descriptor] of saved) {
      if (descriptor) Object.defineProperty(target, name, descriptor);
      else delete target[name];
    }
  };
}

function setEnvironment(env) {
  for (const name of Object.keys(process.env)) if (!(name in env)) delete process.env[name];
  Object.assign(process.env, env);
}

export async function runInProcess(args: string[], env, cwd: string) {
  running = true;
  const printed = { out: "", err: "" };
  const capture = (name) => ({
    isTTY: false,
    write(text) {
      printed[name] += text;
      return true;
    },
  });
  const before = { env: { ...process.env }, cwd: process.cwd() };
  const restorers = [
    replace(process.stdout, capture("out")),
    replace(process.stderr, capture("err")),
    // Nobody answers a question.
    replace(console, { [Symbol.asyncIterator]: async function* () {} }),
  ];
  try {
    setEnvironment(env);
    process.chdir(cwd);
    // A command reads a picture by running its own entry point again.
    Bun.main = join(import.meta.dir, "quick-cli.ts");
    await (await import("../../cli/dispatch.ts")).runCommandLine(args);
    return { ...printed, code: process.exitCode ?? 0 };
  } finally {
    process.exitCode = 0;
    process.chdir(before.cwd);
    setEnvironment(before.env);
    for (const restore of restorers) restore();
    running = false;
  }
}
