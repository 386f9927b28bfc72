// Keeps the session files, and the running Hyprland, in step with the latest document.

import { statIfThere, whyNotWritten } from "../../base/files.ts";
import { clip, error, errorCode, type Problem, reason, warning } from "../../base/problem.ts";
import { dialectOf } from "../../languages/hyprland/options.ts";
import type { Hyprland, HyprlandIpc } from "../../system/hyprland/ipc.ts";
import { Retry } from "../../system/retry.ts";
import type { Document, Meaning } from "../render/document.ts";
import { type Circumstances, changeBetween, complaintIn } from "./change.ts";
import { documentOnDisk, meaningOnDisk, UNKNOWN } from "./on-disk.ts";
import { Rejections } from "./rejections.ts";
import { SessionFiles } from "./session-files.ts";
import { luaProbe, parseLuaProbe, readHyprlangConfig, type UserConfig, unknownConfig } from "./user-config.ts";

const RELOAD_TIMEOUT_MS = 20_000;
/** The files are written once Hyprland has answered a patch, or has kept us waiting this long. */
const PATIENCE_MS = 250;
/** A reload that we hear of this soon after a patch may have read the file from before it. */
const RACE_MS = 3000;

/** What is known of one running Hyprland. */
interface Tie extends Circumstances {
  hyprland: Hyprland;
  /** What it holds. Nothing until the files on disk have been looked at. */
  holds?: Meaning;
  /** The user's config is to be read again. */
  stale: boolean;
  errors: string[];
  /** Options that it may hold otherwise than `holds` says. */
  doubtful: Set<string>;
  patchedAt: Map<string, number>;
  /** Reloads of ours whose event is still to come, and until when it may. */
  expected: { count: number; until: number };
  /** When the user last had it reload, by the clock of file times. */
  reloadedAt: number;
}

export class Session {
  readonly counts = { patches: 0, reloads: 0 };
  private readonly files: SessionFiles;
  private readonly rejections = new Rejections();
  private readonly retry = new Retry(() => {
    this.stalled = false;
    this.pump();
  }, 1000);
  private wanted?: Document;
  private written: Document;
  /** The last that a Hyprland took without complaint, or that was on disk at the start. */
  private good: Document;
  /** When a file last changed with no Hyprland to tell. */
  private writtenAloneAt = 0;
  private tie?: Tie;
  private stalled = false;
  private dirty = false;
  private working?: Promise<void>;
  private readonly trouble: { files?: Problem; hyprland?: Problem } = {};

  constructor(
    private readonly root: string,
    private readonly link: HyprlandIpc,
    private readonly onSettled: () => void,
  ) {
    this.files = new SessionFiles(root);
    this.written = documentOnDisk({ hyprlang: this.files.text("hyprlang"), lua: this.files.text("lua") }, root);
    this.good = this.written;
    link.listen({
      connection: (hyprland) => this.connected(hyprland),
      event: (name) => name === "configreloaded" && this.reloaded(),
    });
  }

  get user(): UserConfig | undefined {
    return this.tie?.user;
  }

  /** The document that is in the files. */
  get current(): Document {
    return this.written;
  }

  get problems(): Problem[] {
    const rejected = this.wanted && this.rejections.of(this.wanted.meaning);
    return [this.trouble.files, this.trouble.hyprland, rejected].filter((found) => found !== undefined);
  }

  submit(document: Document): void {
    const same = document.meaning === this.wanted?.meaning && !this.trouble.files;
    this.wanted = document;
    if (!same) this.pump();
  }

  /** Looks at everything again: the files may be gone, and what was rejected may be right by now. */
  refresh(): void {
    this.rejections.clear();
    if (this.tie) this.tie.stale = true;
    this.pump();
  }

  /** Resolves when there is nothing left to do for now. */
  async settled(): Promise<void> {
    while (this.working) await this.working;
  }

  private connected(hyprland: Hyprland | undefined): void {
    this.stalled = false;
    this.trouble.hyprland = undefined;
    this.tie = hyprland && {
      hyprland,
      language: hyprland.language,
      dialect: dialectOf(hyprland),
      user: unknownConfig(),
      holds: this.writtenAloneAt > hyprland.startedAt ? UNKNOWN : undefined,
      stale: true,
      errors: [],
      doubtful: new Set(),
      patchedAt: new Map(),
      expected: { count: 0, until: 0 },
      reloadedAt: 0,
    };
    if (!hyprland) return;
    this.rejections.clear();
    this.files.reloaded();
    // The daemon renders again for this Hyprland's options, and that starts the work.
    this.wanted = undefined;
  }

  private reloaded(): void {
    const { tie } = this;
    this.files.reloaded();
    if (!tie) return;
    if (tie.expected.count > 0 && performance.now() < tie.expected.until) {
      tie.expected.count--;
      return;
    }
    Object.assign(tie, { stale: true, reloadedAt: Date.now(), expected: { count: 0, until: 0 } });
    if (tie.holds && this.written.meaning !== UNKNOWN) tie.holds = this.written.meaning;
    for (const [name, at] of tie.patchedAt) if (performance.now() - at < RACE_MS) tie.doubtful.add(name);
    this.pump();
  }

  private pump(): void {
    this.dirty = true;
    this.working ??= this.work().finally(() => {
      this.working = undefined;
      if (this.dirty) this.pump();
      else this.onSettled();
    });
  }

  private async work(): Promise<void> {
    while (this.dirty) {
      this.dirty = false;
      const { wanted, tie } = this;
      if (!wanted || this.rejections.of(wanted.meaning)) continue;
      try {
        if (tie && !this.stalled) await this.apply(wanted, tie);
        else if (this.write(wanted)) this.writtenAloneAt = Date.now();
      } catch (thrown) {
        if (errorCode(thrown)) {
          this.trouble.files = error(
            `The session files cannot be written: ${whyNotWritten(thrown)}.`,
            "The daemon keeps trying.",
            { file: "live" },
          );
        } else {
          if (this.tie === tie)
            this.trouble.hyprland = warning(
              `${reason(thrown)}.`,
              "The files are kept up to date, and the daemon keeps trying.",
            );
          this.stalled = this.tie === tie;
          this.dirty = true;
        }
        this.retry.later();
      }
    }
  }

  private write(document: Document): boolean {
    const wrote = this.files.write(document, this.tie?.language);
    this.written = document;
    this.trouble.files = undefined;
    return wrote;
  }

  private async apply(document: Document, tie: Tie): Promise<void> {
    tie.holds ??= meaningOnDisk(this.files.text(tie.language), document, tie.language, this.root, tie.dialect);
    if (tie.stale && this.files.missing(tie.language)) tie.holds = UNKNOWN;
    if (tie.stale) await this.patiently(this.study(tie), document);
    const absent =
      tie.user.included === false || (tie.language === "hyprlang" && document.luaOnly && this.written.luaOnly);
    const change = absent ? undefined : changeBetween(tie.holds, document.meaning, tie, tie.doubtful);
    if (change?.kind === "reload") await this.reload(document, tie);
    else if (change?.kind === "patch") await this.patch(document, tie, change);
    else this.accept(document, tie);
    this.trouble.hyprland = undefined;
  }

  private accept(document: Document, tie: Tie): void {
    tie.holds = document.meaning;
    tie.doubtful.clear();
    this.write(document);
    if (tie.user.included !== false) this.good = document;
  }

  /** A Hyprland that hangs must not hold the files back. */
  private async patiently<T>(answer: Promise<T>, document: Document): Promise<T> {
    const timer = setInterval(() => {
      const latest = this.wanted && !this.rejections.of(this.wanted.meaning) ? this.wanted : document;
      try {
        this.write(latest);
      } catch {
        // The write that follows the answer reports it.
      }
    }, PATIENCE_MS);
    return answer.finally(() => clearInterval(timer));
  }

  private async study(tie: Tie): Promise<void> {
    tie.stale = false;
    try {
      // First, for an `eval` replaces the list.
      tie.errors = (await this.link.request("configerrors")).split("\n").filter((line) => line.trim() !== "");
      tie.user =
        tie.language === "lua"
          ? parseLuaProbe(await this.link.request(`eval ${luaProbe(tie.dialect)}`), tie.dialect)
          : readHyprlangConfig(this.root, tie.dialect, tie.hyprland);
    } catch (thrown) {
      tie.stale = true;
      throw thrown;
    }
  }

  private async patch(
    document: Document,
    tie: Tie,
    { names, request }: { names: string[]; request: string },
  ): Promise<void> {
    const answer = this.link.request(request);
    this.counts.patches++;
    for (const name of names) {
      tie.doubtful.add(name);
      tie.patchedAt.set(name, performance.now());
    }
    const before = tie.holds ?? UNKNOWN;
    const complaint = complaintIn(await this.patiently(answer, document));
    if (!complaint) return this.accept(document, tie);
    // Anything but an objection to a value says nothing about the document.
    if (!/^error|pars|invalid|exist|expect|fail|unknown (?!request)/i.test(complaint))
      throw new Error(`Hyprland answered "${clip(complaint, 80)}"`);
    // Some defaults cannot be set, only left unset, and then the fault is not the document's.
    if (names.some((name) => !document.meaning.options.has(name))) return this.reload(document, tie);
    this.rejections.add(document.meaning, before, complaint);
    const undo = changeBetween(before, before, tie, names);
    if (this.written !== this.good) this.write(this.good);
    await (undo.kind === "patch" ? this.link.request(undo.request) : this.reloadNow(tie));
    tie.doubtful.clear();
  }

  private async reload(document: Document, tie: Tie): Promise<void> {
    const known = new Set(tie.errors.map(withoutLineNumbers));
    const unchanged = document.text(tie.language) === this.files.text(tie.language);
    if (unchanged && tie.holds !== UNKNOWN && (await this.reloadsByItself(document, tie)))
      return this.accept(document, tie);
    this.write(document);
    await this.reloadNow(tie);
    const fresh = tie.errors.filter((line) => isOurs(line, document) && !known.has(withoutLineNumbers(line)));
    if (fresh.length === 0) return this.accept(document, tie);

    this.rejections.add(document.meaning, this.good.meaning, fresh.join(" "));
    // The same file again means that the fault is in a component, which is the user's to mend.
    if (this.good.text(tie.language) === document.text(tie.language)) {
      tie.holds = document.meaning;
      return;
    }
    this.write(this.good);
    await this.reloadNow(tie);
    tie.holds = this.good.meaning;
  }

  /** After an edit to a sourced file Hyprland may be watching that file, and a reload of ours would be the second. */
  private async reloadsByItself(document: Document, tie: Tie): Promise<boolean> {
    const editedAt = Math.max(0, ...document.sources.map((path) => statIfThere(path)?.ctimeMs ?? 0));
    if (editedAt === 0 || this.written.meaning === document.meaning) return false;
    this.write(document);
    for (let waited = 0; tie.reloadedAt < editedAt && waited < 500; waited += 50) await Bun.sleep(50);
    // It answers only after a reload that is under way, and sends that one's event first.
    await this.link.request("j/version");
    await Bun.sleep(50);
    return tie.reloadedAt >= editedAt;
  }

  private async reloadNow(tie: Tie): Promise<void> {
    tie.holds = UNKNOWN;
    tie.expected = { count: tie.expected.count + 1, until: Number.POSITIVE_INFINITY };
    this.counts.reloads++;
    await this.link.request("reload", RELOAD_TIMEOUT_MS).finally(() => {
      tie.expected.until = performance.now() + 1000;
    });
    this.files.reloaded();
    tie.patchedAt.clear();
    tie.doubtful.clear();
    tie.holds = this.written.meaning;
    await this.study(tie);
  }
}

function withoutLineNumbers(line: string): string {
  return line.replace(/\bline \d+|:\d+:/g, "");
}

function isOurs(line: string, document: Document): boolean {
  return /active_session\.(?:conf|lua)/.test(line) || document.sources.some((path) => line.includes(path));
}
