import { expect, test } from "bun:test";
import { manual, Sandbox, theme } from "../../support/sandbox.ts";

test("check reports every misspelt input, param, option and component at once, each at its line", async () => {
  const look = [
    "if (ctx.data.mod) return '';",
    "if (ctx.number('cpu_usage')) return '';",
    "if (ctx.params.hot) return '';",
    "if (ctx.palette.acent) return { general: { border_sise: 1 } };",
    "return ['win_minmal'];",
  ].join("\n");
  const box = new Sandbox(
    theme({
      toml: "[params]\nhot_cpu = 1",
      template: "{{ look }}\ndecoration:drop_shadow = 1\ngeneral:gaps_inn = 1\nexec = true",
      registry: manual("mood"),
      logic: { look },
    }),
  );
  const { out, code } = await box.run("check", "-p", "t", "--json");
  const found = JSON.parse(out).problems.map(
    ({ severity, file, line, message, hint }) => `${severity} ${file.split("/").at(-1)}:${line} ${message} ${hint}`,
  );
  expect(found).toEqual([
    expect.stringMatching(/^error look.ts:3 .*no input "mod".*"mood"/),
    expect.stringMatching(/^error look.ts:4 .*no input "cpu_usage".*`inputs`/),
    expect.stringMatching(/^error look.ts:5 .*'hot'/),
    expect.stringMatching(/^error look.ts:6 .*'accent'/),
    expect.stringMatching(/^error look.ts:6 .*'border_size'/),
    expect.stringMatching(/^error look.ts:7 .*no component "win_minmal".*"win_minimal"/),
    expect.stringMatching(/^warning template.conf:2 .*decoration:shadow:enabled/),
    expect.stringMatching(/^warning template.conf:3 .*"general:gaps_in"/),
    expect.stringMatching(/^warning template.conf:4 .*every reload/),
  ]);
  expect(code).toBe(1);
});

test.each([
  ['[palette]\naccent = "#ff0000"\napps = ["kitty"]', "move it above the first [table]"],
  ['[output.a]\ntemplate = "template.conf"\npath = "$HOME/a"', "cannot contain a variable"],
  ['inputs = ["mood"]\n[watcher.mood]\nprovider = "fswatch"\npath = "~/mood"', 'Did you mean "fs_watch"?'],
])("%j gives one error", async (toml, words) => {
  const { problems } = JSON.parse((await new Sandbox(theme({ toml })).run("check", "-p", "t", "--json")).out);
  expect(problems.map(({ message, hint }) => `${message} ${hint}`)).toEqual([expect.stringContaining(words)]);
});
