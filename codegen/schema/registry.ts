import Type, { type Static } from "typebox";
import {
  milliseconds,
  namedEntries,
  optionalChoice,
  optionalText,
  ParamValue,
  table,
  text,
} from "./building-blocks.ts";

const common = {
  description: optionalText("What it is, for `hypricer list`."),
  check: Type.Optional(
    Type.Union([Type.String(), Type.Array(Type.String())], {
      description: "Commands that must succeed before a theme that uses this entry can build.",
    }),
  ),
};

const cmd = text(
  "A shell command. It gets no input. It runs in the root, or in its theme's folder if it names a file there.",
  { minLength: 1 },
);
const timeout = Type.Optional(milliseconds("How long one run may take.", { minimum: 1, default: 10_000 }));
const DBUS_NAME = { pattern: "^[A-Za-z_:][\\w.:-]*$" };

const watcher = {
  ...common,
  default: optionalText("Its value until the first reading, and while it is unavailable.", { default: "" }),
  output: optionalChoice(
    ["string", "json"],
    "With `json`, logic gets it parsed, and tags can name its fields.",
    "string",
  ),
};

export const WATCHER_KINDS = {
  poll_cmd: table(
    {
      provider: Type.Literal("poll_cmd"),
      cmd,
      interval: milliseconds("The pause between runs; 0 for only at start and on `refresh`."),
      timeout,
      ...watcher,
    },
    "The trimmed output of a command. A failed run keeps the last value, and runs never overlap.",
  ),
  stream_cmd: table(
    {
      provider: Type.Literal("stream_cmd"),
      cmd,
      restart: optionalChoice(["on-exit", "on-failure", "never"], "When to start it again.", "on-exit"),
      restart_interval: Type.Optional(
        milliseconds("The first delay before a restart. It doubles each time, up to 30 s.", { default: 1000 }),
      ),
      ...watcher,
    },
    "Each line that a command prints.",
  ),
  fs_watch: table(
    {
      provider: Type.Literal("fs_watch"),
      path: text("The file, which need not exist yet. With `cmd`, it may be a folder.", { minLength: 1 }),
      cmd: optionalText("Run on each change; its output is the value."),
      timeout,
      ...watcher,
    },
    "A file's trimmed text, on each change.",
  ),
  dbus_signal: table(
    {
      provider: Type.Literal("dbus_signal"),
      bus: optionalChoice(["session", "system"], "Which bus.", "session"),
      sender: optionalText("The service. A property needs it.", DBUS_NAME),
      path: optionalText("The object. A property needs it.", { pattern: "^/[\\w/]*$" }),
      interface: text("The interface.", DBUS_NAME),
      member: optionalText("The signal. One plain argument is the value as it is; anything more is JSON.", DBUS_NAME),
      property: optionalText("A property to watch instead of `member`. It is also read at start.", DBUS_NAME),
      ...watcher,
    },
    "A D-Bus signal's arguments, or a property.",
  ),
  socket_listen: table(
    {
      provider: Type.Literal("socket_listen"),
      path: text("A Unix socket. `$NAME` is taken from the daemon's environment.", { minLength: 1 }),
      mode: optionalChoice(["connect", "listen"], "Whether another program or the daemon makes the socket.", "connect"),
      match: optionalText(
        "A regular expression. Its first group is the value, and lines that do not match are ignored.",
      ),
      ...watcher,
    },
    "Each whole line from a socket.",
  ),
  hyprland: table(
    {
      provider: Type.Literal("hyprland"),
      event: text("An event of Hyprland's socket, such as `urgent`.", { pattern: "^\\w+$" }),
      ...watcher,
    },
    "The data of one of Hyprland's events.",
  ),
  builtin: table(
    {
      provider: Type.Literal("builtin"),
      name: optionalText("Which built-in input; the entry's own id by default."),
      interval: Type.Optional(
        milliseconds(
          "The pause between readings, where the system has no event; 0 for only at start and on `refresh`.",
        ),
      ),
      path: optionalText("For `disk_usage`: a folder on the disk."),
      ...watcher,
    },
    "A built-in input.",
  ),
};

type WatcherKind = (typeof WATCHER_KINDS)[keyof typeof WATCHER_KINDS];
export const Watcher = Type.Union(Object.values(WATCHER_KINDS) as [WatcherKind]);

export const Provider = table({
  cmd,
  default: text("Its value when the command fails or is late."),
  timeout: Type.Optional(milliseconds("How long a cycle waits for it.", { minimum: 1, default: 200 })),
  ...common,
});

const StaticComponent = table({
  path: text("A `.conf` file; in a Lua template also a `.lua` file.", { minLength: 1 }),
  ...common,
});

const TunableComponent = table({
  path: text("A file with tags in it.", { minLength: 1 }),
  params: namedEntries(
    ParamValue,
    "Defaults for the `{{ params.x }}` tags in the file. A theme's or a profile's param of that name wins.",
  ),
  ...common,
});

export const Registry = table(
  {
    static: namedEntries(StaticComponent, "Components that are sourced as they are."),
    tunable: namedEntries(TunableComponent, "Components that are filled in like a template."),
    provider: namedEntries(Provider, "Commands that are run in every cycle."),
    watcher: namedEntries(Watcher, "Inputs that start a cycle when they change."),
  },
  "A registry file: `catalog/registry/**/*.toml`.",
);

export type Registry = Static<typeof Registry>;
export type Watcher = Static<typeof Watcher>;
export type Provider = Static<typeof Provider>;
export type Component = Static<typeof TunableComponent>;
