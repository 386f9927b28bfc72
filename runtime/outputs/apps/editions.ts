// An app may keep its files in several places: one for each edition, browser profile or vault. Its setup steps name
// those places with placeholders, such as `%config%`, and are repeated for each.

import { getOwn } from "../../base/object-helpers.ts";
import { loadAppCode } from "../../system/app-code.ts";

/** The values of the placeholders. The edition is in use if the folder `config` exists, or `program` is installed. */
export interface Edition {
  config: string;
  program?: string;
  [placeholder: string]: string | undefined;
}

/** `listed` are those in the app's app.toml. Its editions.ts, if it has one, finds more on this machine. */
export function editionsOf(app: string, listed: Edition[] | undefined): Edition[] | undefined {
  const found = loadAppCode<{ editions(): Edition[] }>(`${app}/editions`)?.editions();
  return found ? [...(listed ?? []), ...found] : listed;
}

/** Repeats the items for each edition, with its placeholders filled in, and leaves out duplicates. */
export function forEachEdition<Item>(items: Item[], editions: readonly Edition[] | undefined): Item[] {
  if (!editions) return items;
  const texts = editions.flatMap((edition) => {
    const fill = (_: string, value: unknown): unknown =>
      typeof value === "string" ? value.replace(/%(\w+)%/g, (whole, name) => getOwn(edition, name) ?? whole) : value;
    return items.map((item) => JSON.stringify(item, fill));
  });
  return [...new Set(texts)].map((text) => JSON.parse(text));
}
