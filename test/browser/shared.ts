// What the browser tests share.

import { expect } from "bun:test";
import { eventually } from "../support/sandbox.ts";

export const button = (page, name: string | RegExp) => page.getByRole("button", { name, exact: true });
export const pending = (page) =>
  page.getByRole("list", { name: "Pending changes" }).getByRole("listitem").allInnerTexts();
export const becomes = (read, wanted) => eventually(async () => expect(await read()).toEqual(wanted));
