// A machine around the step: a disk, a clock, a Hyprland, and whatever is on its way between it and the daemon.
// Nothing moves until it is told to, so a series decides the order of all things.

import { ANY_VERSION_DIALECT } from "../../../../runtime/languages/hyprland/dialect.ts";
import { RELOAD_RACE_WINDOW_MS } from "../../../../runtime/outputs/hyprland/state-machine/reload-races.ts";
import {
  initialState,
  outOfSyncSince,
  UNREAD_CONFIG,
} from "../../../../runtime/outputs/hyprland/state-machine/state.ts";
import { COMPONENT, joined, ModelHyprland, NOTHING } from "./model-hyprland.ts";

const TIMEOUTS = { patch: 5000, inspect: 5000, wait: 5500, reload: 20_000 };
const [PATIENCE_MS, RETRY_MS] = [250, 1000];

function meaningOf({ options, rules }) {
  const values = Object.entries(options).map(([name, value]) => [name, { hyprlang: `${value}`, lua: `${value}` }]);
  return { options: new Map(values), structure: rules.map((rule) => `${rule}\n`), variables: new Map() };
}

export class World {
  now = 1_000_000;
  disk = {
    files: {},
    component: NOTHING,
    user: { included: true, before: {}, after: {}, autoreload: true },
    editedAt: 1,
    full: false,
  };
  /** What the theme gives just now, beside its component. */
  look = NOTHING;
  hyprland?: ModelHyprland;
  state;
  /** Set to spoil Hyprland's next reply to a patch. */
  rubbish = false;
  /** The component has been edited, and the daemon has yet to notice. */
  unnoticedEdit = false;
  /** The daemon's own idea of the files, and what it leaves for the next one. */
  private texts = {};
  private note = 0;
  private peer?: ModelHyprland;
  private events = [];
  private asked?: { question; at: number; overdueAt: number; answer? };
  private retryAt?: number;
  private generation = 0;

  constructor(
    private readonly step,
    language,
  ) {
    this.startDaemon();
    this.startHyprland(language);
  }

  document() {
    const whole = joined(this.disk.component, this.look);
    const texts = { hyprlang: JSON.stringify({ ...this.look, sources: true }), lua: JSON.stringify(whole) };
    const edition = this.disk.editedAt + this.generation;
    return { meaning: meaningOf(whole), text: (language) => texts[language], sources: [COMPONENT], edition };
  }

  render() {
    this.unnoticedEdit = false;
    this.tell({ kind: "rendered", document: this.document() });
  }

  /** The one before it ends where it stands, as by SIGKILL. What it asked of Hyprland is still done. */
  startDaemon() {
    const texts = { ...this.disk.files };
    const text = (language) => texts[language] ?? JSON.stringify(NOTHING);
    this.state = initialState({ meaning: UNREAD_CONFIG, text, sources: [], problems: [] }, this.note);
    Object.assign(this, { texts: { ...texts }, events: [], asked: undefined, retryAt: undefined, peer: undefined });
    this.connect();
    // It waits for Hyprland, but not for long.
    if (!this.hyprland || this.hyprland.hung) this.render();
  }

  startHyprland(language) {
    this.stopHyprland();
    this.hyprland = new ModelHyprland(`at ${this.now}`, language, this.now++, this.disk);
    this.connect();
  }

  stopHyprland() {
    if (this.hyprland?.onReload) this.post({ kind: "connected" });
    if (this.asked) this.asked.answer ??= { kind: "unanswered", why: "Hyprland is not listening" };
    this.hyprland = undefined;
  }

  /** Hyprland does this to a listener that falls behind. */
  dropListener() {
    if (!this.hyprland?.onReload) return;
    this.post({ kind: "connected" });
    this.connect();
  }

  /** Hyprland does the next thing in its queue. */
  serve() {
    if (!this.hyprland || this.hyprland.hung || this.hyprland.queue.length === 0) return false;
    this.hyprland.queue.shift()();
    return true;
  }

  /** The daemon reads the next line of the event socket. */
  hear() {
    const { event, from } = this.events.shift() ?? {};
    if (!event) return false;
    if (event.kind === "connected") this.peer = from;
    this.tell(event);
    if (event.kind === "connected") this.render();
    return true;
  }

  /** The daemon reads the answer that it is waiting for. */
  receive() {
    const { question, answer } = this.asked ?? {};
    if (!answer) return false;
    this.asked = undefined;
    this.tell({ kind: "answered", question, answer });
    return true;
  }

  pass(milliseconds: number) {
    for (const until = this.now + milliseconds; this.now < until; ) {
      this.now += Math.min(until - this.now, PATIENCE_MS);
      // What the step takes for granted: an event is late, but not that late.
      while (this.events.length > 0 && this.now - this.events[0].at > RELOAD_RACE_WINDOW_MS / 2) this.hear();
      const { asked } = this;
      if (asked && this.now - asked.at > TIMEOUTS[asked.question.kind]) {
        asked.answer ??= { kind: "unanswered", why: "Hyprland did not answer" };
        this.receive();
      } else if (asked && this.now >= asked.overdueAt) {
        asked.overdueAt = this.now + PATIENCE_MS;
        this.tell({ kind: "overdue" });
      }
      if (this.now >= this.retryAt) {
        this.retryAt = undefined;
        this.tell({ kind: "retry" });
      }
    }
  }

  /** Lets everything that is under way come to its end. */
  settle() {
    for (let turn = 0; turn < 300; turn++) {
      if (this.unnoticedEdit) this.render();
      if (this.serve() || this.hear() || this.receive()) continue;
      if (this.retryAt === undefined) return;
      this.pass(RETRY_MS);
    }
    throw new Error("it does not come to rest");
  }

  tell(event) {
    const events = [event];
    for (const next of events) {
      if (events.length > 20) throw new Error("it does not stop writing");
      const { state, requests } = this.step(Object.freeze(this.state), next, this.now++);
      Object.freeze(state.hyprland);
      this.state = state;
      events.push(...requests.flatMap((request) => this.perform(request) ?? []));
    }
    this.note = outOfSyncSince(this.state);
  }

  private post(event, from?: ModelHyprland) {
    this.events.push({ event, from, at: this.now });
  }

  private connect() {
    const { hyprland } = this;
    const generation = ++this.generation;
    if (!hyprland) return;
    hyprland.onReload = undefined;
    hyprland.queue.push(() => {
      if (generation !== this.generation) return;
      const { signature, language, startedAt } = hyprland;
      hyprland.onReload = () => this.post({ kind: "reloaded" });
      const desktop = { signature, language, startedAt, dialect: ANY_VERSION_DIALECT };
      this.post({ kind: "connected", desktop }, hyprland);
    });
  }

  private missing(language) {
    return this.texts[language] !== undefined && this.disk.files[language] === undefined;
  }

  private perform(request) {
    if (request.kind === "write") return this.write(request);
    if (request.kind === "read") return { kind: "read", meaning: this.read(request) };
    if (request.kind === "retry-later") this.retryAt ??= this.now + RETRY_MS;
    else this.ask(request);
  }

  private write({ document, watched }) {
    const languages = ["hyprlang", "lua"].filter((each) => this.disk.files[each] !== document.text(each));
    if (this.disk.full && languages.length > 0) return { kind: "unwritable", why: "the disk is full" };
    const recreated = this.missing(watched);
    for (const each of languages) this.disk.files[each] = this.texts[each] = document.text(each);
    return { kind: "wrote", document, changed: languages.length > 0, recreated };
  }

  private read({ language, next }) {
    const text = this.texts[language];
    if (text === undefined || text === next.text(language)) return text && next.meaning;
    const file = JSON.parse(text);
    const meaning = meaningOf(joined(file.sources ? this.disk.component : NOTHING, file));
    return meaning.structure.join() === next.meaning.structure.join() ? meaning : undefined;
  }

  private ask(question) {
    const { peer } = this;
    const asked = { question, at: this.now, overdueAt: this.now + PATIENCE_MS, answer: undefined };
    this.asked = asked;
    if (peer !== this.hyprland) asked.answer = { kind: "unanswered", why: "Hyprland is not listening" };
    // It is done even if the daemon has given up on the answer by then.
    else peer.queue.push(() => Object.assign(asked, { answer: this.answerTo(question, peer) }));
  }

  private answerTo(question, hyprland: ModelHyprland) {
    if (question.kind === "reload") return { kind: "replied", reply: hyprland.reload() };
    if (question.kind === "wait") return { kind: "waited", editedAt: this.disk.editedAt };
    if (question.kind === "inspect")
      return { kind: "inspected", ...hyprland.inspect(), missing: this.missing(hyprland.language) };
    const [reply, spoilt] = [hyprland.patch(question.text), this.rubbish];
    this.rubbish = false;
    return { kind: "replied", reply: spoilt ? "%%%" : reply };
  }
}
