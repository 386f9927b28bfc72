// Inputs from Hyprland. Each is queried when Hyprland starts, and is then updated from Hyprland's events.

import { getNested, getOwn } from "../../base/object-helpers.ts";
import { oneAtATime } from "../../base/waiting.ts";
import { dialectOf } from "../../languages/hyprland/dialect.ts";
import type { HyprlandIpc } from "../../system/hyprland/ipc.ts";
import type { StartInput } from "../input.ts";
import { whyHyprlandIsUnavailable } from "../watchers/hyprland.ts";

/** Returned by an event handler when the event does not carry the value, so Hyprland must be queried. */
const QUERY = Symbol("query");
type Events = Record<string, (data: string, hyprland: HyprlandIpc) => string | typeof QUERY>;

function desktopInput(query: (hyprland: HyprlandIpc) => Promise<string>, events: Events): () => StartInput {
  return () =>
    (sink, { hyprland }) => {
      let eventCount = 0;
      const refresh = oneAtATime(async () => {
        if (!hyprland.current) return sink.unavailable(whyHyprlandIsUnavailable(hyprland));
        const before = eventCount;
        try {
          const value = await query(hyprland);
          // If an event arrived during the query, its value is at least as new.
          if (eventCount === before) sink.set(value);
        } catch (thrown) {
          if (hyprland.current) sink.fail(thrown);
        }
      });
      hyprland.listen({
        connection: refresh,
        event(name, data) {
          const value = getOwn(events, name)?.(data, hyprland);
          if (value === QUERY) void refresh();
          else if (value !== undefined) {
            eventCount++;
            sink.set(value);
          }
        },
      });
      return refresh;
    };
}

const field =
  (what: string, name: string) =>
  async (hyprland: HyprlandIpc): Promise<string> =>
    String(getNested(await hyprland.query(what), [name]) ?? "");
const queryOn = (...names: string[]): Events => Object.fromEntries(names.map((name) => [name, () => QUERY]));
const afterComma = (data: string): string => data.slice(data.indexOf(",") + 1);

async function list(hyprland: HyprlandIpc, what: string, ...path: string[]): Promise<Array<Record<string, unknown>>> {
  const found = getNested(await hyprland.query(what), path);
  return Array.isArray(found) ? found.map(Object) : [];
}

export const activeWindow = desktopInput(field("activewindow", "class"), {
  activewindow: (data) => data.split(",", 1)[0] ?? "",
});

export const windowTitle = desktopInput(field("activewindow", "title"), {
  // Events are cut at 1024 bytes.
  activewindow: (data) => (Buffer.byteLength(data) >= 1020 ? QUERY : afterComma(data)),
});

const nameOrQuery = (name: string, { current }: HyprlandIpc): string | typeof QUERY =>
  dialectOf(current).release?.traits.addressesInEvents ? QUERY : name;

export const workspace = desktopInput(field("activeworkspace", "name"), {
  // Both the address and the name may hold a comma.
  workspacev2: (data) => (/^-?\d+,|^[^,]*,[^,]*$/.test(data) ? afterComma(data) : QUERY),
  workspace: nameOrQuery,
  focusedmon: (data, hyprland) => nameOrQuery(afterComma(data), hyprland),
  ...queryOn("renameworkspace", "moveworkspace", "changeworkspaceid"),
});

export const monitors = desktopInput(
  async (hyprland) => (await list(hyprland, "monitors")).map(({ name }) => name).join(","),
  queryOn("monitoradded", "monitorremoved"),
);

export const focusedMonitor = desktopInput(field("activeworkspace", "monitor"), {
  focusedmon: (data) => data.split(",", 1)[0] ?? "",
  ...queryOn("monitoradded", "monitorremoved", "moveworkspace"),
});

export const windowCount = desktopInput(
  field("activeworkspace", "windows"),
  queryOn(
    "openwindow",
    "closewindow",
    "movewindow",
    "workspace",
    "focusedmon",
    "monitorremoved",
    "moveintogroup",
    "moveoutofgroup",
    "togglegroup",
  ),
);

export const shownWorkspaces = desktopInput(
  async (hyprland) => {
    const shown = (await list(hyprland, "monitors")).map((each) => [
      each.name,
      getNested(each, ["activeWorkspace", "name"]),
    ]);
    return JSON.stringify(Object.fromEntries(shown));
  },
  queryOn("workspace", "moveworkspace", "renameworkspace", "monitoradded", "monitorremoved"),
);

/** The `fullscreen` event does not name the window, and it is not sent when the workspace changes. */
export const fullscreen = desktopInput(
  async (hyprland) => String(getNested(await hyprland.query("activeworkspace"), ["hasfullscreen"]) === true),
  queryOn("fullscreen", "workspace", "focusedmon", "closewindow", "movewindow"),
);

export const submap = desktopInput(
  async (hyprland) => (await hyprland.request("submap")).trim().replace(/^unknown request$/, "default"),
  { submap: (name) => name || "default" },
);

/** `activelayout` is also sent for keyboards that nobody types on, such as a power button. */
export const keyboardLayout = desktopInput(
  async (hyprland) => {
    const keyboards = await list(hyprland, "devices", "keyboards");
    return String((keyboards.find(({ main }) => main) ?? keyboards[0])?.active_keymap ?? "");
  },
  queryOn("activelayout", "configreloaded"),
);
