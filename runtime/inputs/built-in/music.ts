// What is playing, read over MPRIS. A playing player is preferred, and then the one that changed last.

import { callBus, getSharedBus } from "../../system/dbus/shared-bus.ts";
import { TimeoutError } from "../../system/process-time-limit.ts";
import type { InputSink, RefreshInput, StartInput } from "../input.ts";
import { type DbusProperties, PROPERTIES_INTERFACE, readAllProperties } from "../read-dbus-service.ts";
import { albumCoverFile } from "./album-cover.ts";

const MPRIS = "org.mpris.MediaPlayer2";
const PLAYER = { path: "/org/mpris/MediaPlayer2", interface: `${MPRIS}.Player` };
const FIRST_WAIT_MS = 500;
const STATUSES = ["Playing", "Paused", "Stopped"];

interface Player {
  /** The player's unique bus name, which is the sender of its signals. */
  owner: string;
  status: string;
  title: string;
  artist: string;
  /** A URL. */
  art: string;
  /** When the player last started or stopped playing, or 0 if it has done neither since it appeared. */
  activeAt: number;
}

type Field = "status" | "title" | "artist" | "art";

const readers: Array<{ field: Field; sink: InputSink }> = [];
const players = new Map<string, Player>();
let shared: RefreshInput | undefined;

function publish(): void {
  const [chosen] = [...players.values()].sort(
    (a, b) => STATUSES.indexOf(a.status) - STATUSES.indexOf(b.status) || b.activeAt - a.activeAt,
  );
  for (const { field, sink } of readers) {
    const value = chosen?.[field] ?? (field === "status" ? "Stopped" : "");
    sink.set(field === "art" ? albumCoverFile(value) : value);
  }
}

function update(player: Player, { PlaybackStatus, Metadata }: DbusProperties): void {
  if (typeof PlaybackStatus === "string") {
    const status = STATUSES.includes(PlaybackStatus) ? PlaybackStatus : "Stopped";
    if (status !== player.status && (status === "Playing" || player.status === "Playing"))
      player.activeAt = performance.now();
    player.status = status;
  }
  if (typeof Metadata !== "object" || Metadata === null) return;
  const {
    "xesam:title": title = "",
    "xesam:artist": artist = [],
    "mpris:artUrl": art = "",
  } = Metadata as DbusProperties;
  Object.assign(player, { title: String(title), artist: [artist].flat().join(", "), art: String(art) });
}

function start(): RefreshInput {
  const bus = getSharedBus("session");
  // playerctld only mirrors another player.
  const isPlayer = (name: string): boolean => name.startsWith(`${MPRIS}.`) && !name.endsWith(".playerctld");

  async function read(name: string, owner: string, wait = FIRST_WAIT_MS): Promise<void> {
    const known = players.get(name);
    const player =
      known?.owner === owner ? known : { owner, status: "Stopped", title: "", artist: "", art: "", activeAt: 0 };
    players.set(name, player);
    let timedOut = false;
    const values = await readAllProperties(bus, { ...PLAYER, sender: owner }).catch((thrown) => {
      timedOut = thrown instanceof TimeoutError;
      return undefined;
    });
    if (values) update(player, values);
    // Some players take their bus name before they have created their object.
    if (timedOut || (values?.PlaybackStatus === undefined && wait === FIRST_WAIT_MS))
      setTimeout(() => players.get(name) === player && read(name, owner, Math.min(wait * 2, 3_600_000)), wait);
    if (values) publish();
  }

  async function readAll(): Promise<void> {
    try {
      const [listed] = await callBus(bus, "ListNames");
      const names = (listed as string[]).filter(isPlayer);
      for (const name of players.keys()) if (!names.includes(name)) players.delete(name);
      const readPlayer = async (name: string): Promise<void> => {
        const [owner] = await callBus(bus, "GetNameOwner", name).catch(() => []);
        if (owner) await read(name, String(owner));
      };
      await Promise.all(names.map(readPlayer));
      publish();
    } catch (thrown) {
      players.clear();
      for (const { sink } of readers) sink.unavailable(thrown instanceof TimeoutError ? thrown : bus.notRunningMessage);
    }
  }

  bus.onConnection(readAll);
  bus.onOwner(MPRIS, (name, owner) => {
    if (owner && isPlayer(name)) void read(name, owner);
    else if (players.delete(name)) publish();
  });
  bus.onSignal(
    { path: PLAYER.path, interface: PROPERTIES_INTERFACE, member: "PropertiesChanged" },
    ({ sender, body = [] }) => {
      for (const [name, player] of players) {
        if (player.owner !== sender || body[0] !== PLAYER.interface) continue;
        update(player, Object(body[1]));
        if (Array.isArray(body[2]) && body[2].length > 0) void read(name, player.owner);
        publish();
      }
    },
  );
  return readAll;
}

function musicInput(field: Field): () => StartInput {
  return () => (sink) => {
    readers.push({ field, sink });
    shared ??= start();
    return shared;
  };
}

export const musicStatus = musicInput("status");
export const musicTitle = musicInput("title");
export const musicArtist = musicInput("artist");
export const musicArt = musicInput("art");
