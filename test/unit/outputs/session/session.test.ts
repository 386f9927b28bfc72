import { expect, test } from "bun:test";
import { HyprlandSync } from "../../../../runtime/outputs/hyprland/state-machine-io.ts";
import { REQUEST_TIMEOUT_MS } from "../../../../runtime/system/hyprland/find-and-query.ts";
import { Sandbox } from "../../../support/sandbox.ts";

test("a reload and the questions after it get more time than other requests, because Hyprland is busy then", async () => {
  const [listeners, requests] = [[], []];
  const request = async (text: string, timeout = REQUEST_TIMEOUT_MS) => {
    requests.push([text.split(" ")[0], timeout > REQUEST_TIMEOUT_MS]);
    return "";
  };
  const session = new HyprlandSync(
    new Sandbox().enter().root,
    { listen: (each) => listeners.push(each), request },
    () => {},
  );
  listeners[0].connection({ signature: "a", version: "0.55.0", language: "lua", startedAt: 1, options: [] });
  const meaning = { options: new Map(), structure: ["a bind"], variables: new Map() };
  session.submit({ meaning, sources: [], problems: [], text: () => "" });
  await session.settled();
  expect(requests.slice(-3)).toEqual([
    ["reload", true],
    ["configerrors", true],
    ["eval", true],
  ]);
});
