// A user of a released commit.

import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { CHECKOUT, Sandbox } from "../support/sandbox.ts";
import { tool } from "../support/tool.ts";

/** Oldest first, each with the profile that its user runs. */
export const PROFILES = { "03b76a9": "quay", "3cbce2a": "harbour" };
export const RELEASES = Object.keys(PROFILES);
/** Stands for the sandbox's folder in what is recorded. */
export const FOLDER = "%SANDBOX%";

/** With these on PATH, `setup` takes every app for installed. */
const PROGRAMS = "hyprlauncher ghostty fuzzel dunst swaync nvim fzf pywalfox".split(" ");

/** The root and the configs, before hypricer has run. */
export function newUser(release: string) {
  const box = new Sandbox(Object.fromEntries(PROGRAMS.map((name) => [`~/bin/${name}`, "#!/bin/sh"])));
  Object.assign(box.env, { PATH: `${box.path("~/bin")}:${box.env.PATH}`, XDG_CONFIG_DIRS: box.path("~/none") });
  for (const each of RELEASES.slice(0, RELEASES.indexOf(release) + 1))
    for (const [part, to] of Object.entries({ home: box.home, config: box.path("~/.config"), root: box.root }))
      if (existsSync(join(import.meta.dir, each, part)))
        cpSync(join(import.meta.dir, each, part), to, { recursive: true });
  return box;
}

export function recorded(release: string, name: "stored" | "answers", folder = FOLDER) {
  return JSON.parse(readFileSync(join(import.meta.dir, release, `${name}.json`), "utf8").replaceAll(FOLDER, folder));
}

/** Adds all that the release had stored by the time that its user upgraded. */
export function addStored(box: Sandbox, release: string) {
  for (const [path, content] of Object.entries(recorded(release, "stored", box.folder))) {
    if (typeof content === "string") box.write({ [path]: content });
    else {
      mkdirSync(dirname(box.path(path)), { recursive: true });
      rmSync(box.path(path), { force: true });
      symlinkSync(content.link, box.path(path));
    }
  }
  return box;
}

export const inHistory = (release: string) =>
  existsSync(join(CHECKOUT, ".git")) && Bun.spawnSync(["git", "cat-file", "-e", release], { cwd: CHECKOUT }).success;

/** Installs the release in the sandbox, with its own packages and Bun. Returns its command. */
export async function install(box: Sandbox, release: string) {
  await tool(
    box,
    `mkdir ${release}; git -C '${CHECKOUT}' archive ${release} | tar -xC ${release}; cd ${release}; bun install --frozen-lockfile --production`,
  );
  return ["node_modules/.bin/bun", "cli/main.ts"].map((path) => join(box.folder, release, path));
}

export const LAST_RELEASE = RELEASES.at(-1);
