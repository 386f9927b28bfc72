import { builtInApps } from "../../codegen/load/apps.ts";
import { loadCatalog } from "../../codegen/load/registry.ts";
import { Root } from "../../codegen/load/root.ts";
import { collect } from "../../runtime/base/problem.ts";
import { dig } from "../../runtime/base/records.ts";
import { profilePath } from "../../runtime/settings/layers.ts";
import { define, JSON_FLAG } from "../define.ts";
import { columns, harmless, paint, print, printJson, report } from "../output.ts";

interface Row {
  name: string;
  built_in: boolean;
  /** A watcher's provider, or a component's kind. */
  kind?: string;
  description: string;
}

function described(root: Root, name: string, path: string, ...keys: string[][]): Row {
  const table = collect(root.problems, () => root.toml(root.find(path) ?? path).table);
  return {
    name,
    built_in: !root.isOwn(path),
    description: String(keys.map((key) => dig(table, key)).find(Boolean) ?? ""),
  };
}

function entries(root: Root, of: "inputs" | "components"): Row[] {
  return [...loadCatalog(root)[of].values()].map(({ id, builtIn, kind, value }) => ({
    name: id,
    built_in: builtIn,
    kind: "provider" in value ? value.provider : kind,
    description: value.description ?? "",
  }));
}

export const LISTS: Record<string, (root: Root) => Row[]> = {
  themes: (root) =>
    root
      .themes()
      .map((name) => described(root, name, `themes/${name}/theme.toml`, ["meta", "description"], ["meta", "name"])),
  profiles: (root) =>
    root.profiles().map((name) => described(root, name, profilePath(name), ["description"], ["base_theme"])),
  inputs: (root) => entries(root, "inputs"),
  components: (root) => entries(root, "components"),
  apps: () =>
    Object.entries(builtInApps()).map(([name, { file }]) => ({
      name,
      built_in: true,
      description: `live/apps/${file}`,
    })),
};

export const list = define({
  args: {
    what: {
      type: "positional",
      required: true,
      valueHint: Object.keys(LISTS).join("|"),
      description: "What to list, built-in and your own",
    },
    ...JSON_FLAG,
  },
  examples: ["list themes", "list inputs --json"],
  run(args, path) {
    const root = new Root(path);
    const rows = LISTS[args.what]?.(root) ?? [];
    if (args.json) printJson(rows);
    else
      print(
        columns(
          rows.map(({ name, built_in, description }) => [
            paint("cyan", name),
            paint("dim", built_in ? "built-in" : "yours"),
            harmless(description),
          ]),
        ),
      );
    process.exitCode = report(root.problems);
  },
});
