// Each limit is refused by name, under a cap on memory and on CPU time that a runaway would hit.

import { expect, test } from "bun:test";
import { hugePng } from "../../support/images.ts";
import { Sandbox, theme } from "../../support/sandbox.ts";

const MIB = 1024 * 1024;
const chain = (count: number, file) => Object.fromEntries(Array.from({ length: count }, (_, at) => file(at)));
const CHECK = ["check", "-p", "t"];

test.each([
  ["a text file", theme({ template: "#\n".repeat(3 * MIB) }), CHECK, "4 MiB"],
  ["a TOML file", theme({ registry: "#\n".repeat(3 * MIB) }), CHECK, "4 MiB"],
  [
    "a rendered config",
    theme({ template: "{{ a }}\n".repeat(9), logic: { a: 'return `# ${"x".repeat(998)}\\n`.repeat(600);' } }),
    ["render", "-p", "t"],
    "4 MiB",
  ],
  ["a line", { "~/a.conf": `$a = ${"x".repeat(MIB)}` }, ["convert", "a.conf"], "1 MiB"],
  ["a variable", { "~/a.conf": `$a = x\n${"$a = $a$a\n".repeat(5000)}` }, ["convert", "a.conf"], "1 MiB"],
  [
    "a value",
    theme({ template: "{{ a }}", logic: { a: 'return conf`$a = ${"x".repeat(2 ** 21)}`;' } }),
    ["render", "-p", "t"],
    "1 MiB",
  ],
  ["categories", { "~/a.conf": "a {\n".repeat(100_000) }, ["check", "a.conf"], "32 levels"],
  ["TOML nesting", theme({ toml: `x = ${"[".repeat(100_000)}` }), CHECK, "32 levels"],
  ["dotted keys", theme({ toml: `${"x.".repeat(50_000)}y = 1` }), CHECK, "32 levels"],
  ["sources", chain(40, (at) => [`~/${at}.conf`, `source = ${at + 1}.conf`]), ["check", "0.conf"], "32 levels"],
  [
    "sources that double",
    chain(31, (at) => [`~/${at}.conf`, at < 30 ? `source = ${at + 1}.conf\n`.repeat(2) : ""]),
    ["check", "0.conf"],
    "4 MiB",
  ],
  [
    "imports",
    { ...chain(40, (at) => [`profiles/${at}.toml`, `imports = ["${at + 1}"]`]) },
    ["check", "-p", "0"],
    "32 levels",
  ],
  [
    "extends",
    {
      ...chain(40, (at) => [`themes/${at}/theme.toml`, `extends = "${at + 1}"`]),
      "profiles/t.toml": 'base_theme = "0"',
    },
    CHECK,
    "32 levels",
  ],
  [
    "an image",
    theme({ toml: '[palette]\nimage = "~/a.png"', files: { "~/a.png": hugePng() } }),
    [...CHECK, "--strict"],
    "100 megapixels",
  ],
])("%s", async (_, files, args, limit) => {
  const box = new Sandbox(files);
  const child = box.spawn(["sh", "-c", 'ulimit -t 20; exec "$@"', "sh", ...box.command, ...args], { stdout: "ignore" });
  const [err, code] = await Promise.all([child.stderr.text(), child.exited]);
  expect(err.slice(-100_000)).toContain(limit);
  expect(code).toBe(1);
  expect(child.resourceUsage().maxRSS).toBeLessThan(600 * MIB);
});
