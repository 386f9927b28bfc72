// The manual's examples work. A code block with a path after its language is a file of one root.

import { expect, test } from "bun:test";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { referenceMarkdown, withAppsTable } from "../../packaging/reference.ts";
import { CHECKOUT, Sandbox } from "../support/sandbox.ts";

const pages = [
  "README.md",
  ...readdirSync(join(CHECKOUT, "docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
];
const read = (page: string) => readFileSync(join(CHECKOUT, page), "utf8");
const blocks = pages.flatMap((page) =>
  [...read(page).matchAll(/^```(\w*) ?(.*)\n([\s\S]*?)^```$/gm)].map(([, language, path, text]) => ({
    language,
    path,
    text,
  })),
);
const loose = (language: string) =>
  blocks.filter((block) => block.language === language && !block.path).map(({ text }) => text);

test("the files make a root whose profiles pass `check`", async () => {
  const files = blocks.filter(({ path }) => path);
  expect(new Set(files.map(({ path }) => path)).size).toBe(files.length);
  const box = new Sandbox(Object.fromEntries(files.map(({ path, text }) => [path, text])));
  const profiles = files.flatMap(({ path }) => /^profiles\/(.*)\.toml$/.exec(path)?.[1] ?? []);
  expect(profiles.length).toBeGreaterThan(3);
  for (const profile of profiles) await box.ok("check", "-p", profile);
  await box.ok("test", "harbour");
  const converted = await box.ok("convert", box.path("old.conf"));
  expect(converted).toContain(loose("lua")[0]);
});

test("each command and flag is there", async () => {
  const box = new Sandbox();
  const lines = loose("sh").flatMap((text) => text.split("\n").filter((line) => line.startsWith("hypricer ")));
  for (const [command, uses] of Map.groupBy(lines, (line) => line.split(" ")[1])) {
    const help = await box.ok(command, "--help");
    for (const flag of uses.join(" ").match(/(?<= )--?[a-z-]+/g) ?? []) expect(help).toContain(flag);
  }
  const listed = [...(await box.ok("--help")).matchAll(/^ {2}([a-z]+) {2,}[A-Z]/gm)].map(([, name]) => name);
  expect(listed.filter((name) => !read("docs/commands.md").includes(`\`${name}`))).toEqual([]);
});

test("a program prints what its comments say", async () => {
  const box = new Sandbox();
  mkdirSync(box.path("~/node_modules"));
  symlinkSync(CHECKOUT, box.path("~/node_modules/hypricer"));
  for (const text of loose("ts")) {
    box.write({ "~/example.ts": text });
    const { out } = await box.exec([process.execPath, "example.ts"]);
    expect(out.trim().split("\n")).toEqual([...text.matchAll(/; \/\/ (.*)/g)].map(([, said]) => said));
  }
});

test("the other examples parse, and no kind of example goes unread", () => {
  for (const text of loose("json")) expect(JSON.parse(text)).toBeObject();
  for (const text of loose("yaml")) expect(Bun.YAML.parse(text)).toHaveProperty("jobs");
  expect(blocks.filter(({ language, path }) => !path && !/^(?:sh|ts|json|yaml|lua|text)$/.test(language))).toEqual([]);
  // The diagram.
  expect(loose("text")).toHaveLength(1);
  expect(loose("lua")).toHaveLength(1);
});

test.each(pages)("the links of %s lead somewhere", (page) => {
  const links = [...read(page).matchAll(/\]\(([^)#:]+)[)#]/g)].map(([, path]) => path);
  expect(links.filter((path) => !existsSync(join(CHECKOUT, dirname(page), path)))).toEqual([]);
  const anchorsOf = (text: string) =>
    [...text.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const lost = [...read(page).matchAll(/\]\(([^)#:]*)#([^)]+)\)/g)].filter(
    ([, path, anchor]) => !anchorsOf(read(path ? join(dirname(page), path) : page)).includes(anchor),
  );
  expect(lost.map(([link]) => link)).toEqual([]);
});

test("the reference page is what the schemas give", () => {
  expect(read("docs/reference.md")).toBe(referenceMarkdown());
});

test("the table of apps is what their folders give", () => {
  const page = read("docs/apps.md");
  expect(withAppsTable(page.replace(/^\| `kitty`.*\n/m, ""))).toContain("\n| `kitty`");
  expect(page).toBe(withAppsTable(page));
});
