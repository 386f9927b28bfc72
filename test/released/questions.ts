// The commands whose answers are recorded for a release, and compared with those of every later commit.

import type { Sandbox } from "../support/sandbox.ts";

/** The keys of each one's JSON, and its exit code, are a promise. The release's profile runs meanwhile. */
export const JSON_COMMANDS = [
  "status",
  "doctor",
  "check -p quay",
  "check -p nowhere",
  "check .config/hypr/hyprlock.conf",
  "render -p quay",
  "palette -p quay",
  "config get params.gaps",
  "explain general:col.active_border",
  "explain general:layout",
  ...["themes", "profiles", "inputs", "components", "apps"].map((kind) => `list ${kind}`),
  "status --root nowhere",
];

/** These print a line at a time. */
export const LINE_COMMANDS = ["watch", "watch heat", "logs --json"];

export const RENDERINGS = [
  "-p quay",
  "-p quay --lua",
  "-p quay --set mood=plain --set params.gaps=2",
  `-p quay --set mood=stormy --set knock=3 --set weather={"temp":30}`,
  ...["kitty", "rofi", "mako", "style", "settings", "table", "script"].map(
    (app) => `-p quay --app ${app} --set mood=a"b$(c)`,
  ),
  "-p moon --set window_title=a\\b",
  ...["", " --lua", " --set mood=stormy", " --scene low_battery", " --set time=23:00"].map(
    (flags) => `-p harbour${flags}`,
  ),
  ...["foot", "material", "wal", "wallust", "tinted"].map((app) => `-p harbour --app ${app}`),
];

export async function jsonOf(box: Sandbox, command: string) {
  const { out, code } = await box.run(...command.split(" "), "--json");
  return { code, json: JSON.parse(out) };
}

export async function firstLineOf(box: Sandbox, command: string) {
  const child = box.spawn([...box.command, ...command.split(" ")]);
  const { value } = await child.stdout.getReader().read();
  child.kill();
  return JSON.parse(Buffer.from(value).toString().split("\n")[0]);
}

/** The theme's own lines: not the notices, nor what hypricer puts around them. */
export async function renderingOf(box: Sandbox, flags: string) {
  const text = await box.ok("render", ...flags.split(" "));
  const lines = (/^-- The theme:$(.*)^-- The theme ends/ms.exec(text)?.[1] ?? text).split("\n");
  return lines.map((line) => line.trim()).filter((line) => !/^(?:$|#|--|exec-once.*live\/daemon)/.test(line));
}

/** By command: its flags, their short forms, and the words that it takes. */
export async function usageOf(box: Sandbox) {
  const names = [...(await box.ok("--help")).matchAll(/^ {2}([a-z]+) {2,}[A-Z]/gm)].map(([, name]) => name);
  const usage = {};
  for (const name of names) {
    const rows = (await box.ok(name, "--help")).split(/^USAGE.*$|^EXAMPLES$/m)[1].split("\n");
    const firstColumns = rows.map((row) => row.trim().split(/ {2,}/)[0]);
    usage[name] = firstColumns.flatMap((cell) => cell.match(/(?<=^|[ |<])-*[a-z][a-z-]*(?=[ ,|=>]|$)/g) ?? []);
  }
  return usage;
}

/** Every key of the three kinds of TOML file, and each word that a key takes. */
export async function keysOf(box: Sandbox) {
  const keys = new Set<string>();
  const visit = (schema, path: string) => {
    for (const word of [schema.const ?? [], schema.enum ?? []].flat()) keys.add(`${path} = ${word}`);
    for (const [key, inner] of Object.entries(schema.properties ?? {})) {
      keys.add(`${path}.${key}`);
      visit(inner, `${path}.${key}`);
    }
    for (const inner of [...Object.values(schema.patternProperties ?? {}), schema.additionalProperties ?? false])
      if (typeof inner === "object") visit(inner, `${path}.*`);
    for (const inner of [schema.anyOf ?? [], schema.oneOf ?? []].flat()) visit(inner, path);
  };
  for (const kind of ["theme", "profile", "registry"])
    visit(JSON.parse(await box.ok("config", "schema", kind, "--stdout")), kind);
  return [...keys];
}

/** What `hypricer` and `hypricer/hyprlang` export, with the methods that the manual names. `folder` is the package's. */
export async function exportsOf(folder: string) {
  const manual = await Bun.file(`${folder}/docs/hyprlang.md`).text();
  const names = [];
  for (const specifier of ["hypricer", "hypricer/hyprlang"]) {
    for (const [name, value] of Object.entries(await import(Bun.resolveSync(specifier, folder)))) {
      names.push(`${specifier}: ${name}`);
      const methods = [...new Set(manual.match(/\b[a-z]\w+/g))].filter((word) => word in (value.prototype ?? {}));
      names.push(
        ...methods.filter((word) => !(word in Error.prototype)).map((word) => `${specifier}: ${name}.${word}`),
      );
    }
  }
  return names;
}
