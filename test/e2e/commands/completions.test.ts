import { expect, test } from "bun:test";
import { Sandbox } from "../../support/sandbox.ts";

const COMPLETE = {
  bash: (line) => [
    "bash",
    "-c",
    `source ./script; COMP_LINE='${line}'; COMP_POINT=${line.length}; _hypricer; echo "\${COMPREPLY[@]}"`,
  ],
  zsh: (line) => [
    "zsh",
    "-fc",
    `compdef() { :; }; compadd() { print -- \${(P)2}; }; source ./script; words=(${line}); CURRENT=$#words; _hypricer`,
  ],
  fish: (line) => ["fish", "-N", "-c", `source ./script; complete -C '${line}' | xargs`],
};

test("the shells and `off` are offered after follow", async () => {
  const box = new Sandbox();
  const offers = async (...words) => (await box.ok("__complete", "follow", ...words)).trim().split("\n");
  expect(await offers("")).toEqual(expect.arrayContaining(["caelestia", "off"]));
  expect(await offers("")).not.toContain("wayle");
  expect([await offers("cae"), await offers("of")]).toEqual([["caelestia"], ["off"]]);
});

for (const [shell, command] of Object.entries(COMPLETE)) {
  test.skipIf(!Bun.which(shell))(`${shell} completes commands, flags and names`, async () => {
    const box = new Sandbox({ "profiles/mine.toml": "" }).allow(shell);
    box.write({
      "~/script": await box.ok("completions", shell),
      "~/bin/hypricer": `#!/bin/sh\nexec '${box.command.join("' '")}' "$@"`,
    });
    box.putHomeBinOnPath();
    const offers = async (line: string) => (await box.exec(command(`hypricer ${line}`))).out.trim();
    expect([
      await offers("bu"),
      await offers("build --no"),
      await offers("build -p m"),
      await offers("test se"),
      await offers("scheme rose-pine-"),
    ]).toEqual(["build", "--no-start", "mine modern_dark", "seiki", "rose-pine-dawn rose-pine-moon"]);
  });
}
