// Puts the user's own style sheet, recoloured, in the place of our rules, and follows its edits.

import { join } from "node:path";
import { followLinks, statIfThere } from "../../../base/files.ts";
import { appPath, configFolders } from "../../../base/paths.ts";
import { type Problem, WRITE_FAILED } from "../../../base/problem.ts";
import { movingWatch } from "../../../system/watch-path.ts";
import type { Strings } from "../../../theme/logic/context.ts";
import { formerMode } from "../desktop/former-mode.ts";
import { type Finding, freshFinding, isCurrent, keptFinding } from "./findings.ts";
import { overlayOf } from "./overlay.ts";
import { type Study, type Subject, THEIRS_RECOLORED } from "./study.ts";

export interface RecolorSpec extends Pick<Subject, "app" | "pins" | "onPalette"> {
  /** The first that is there is the app's. In a name, `MODE` is the palette's. */
  sheets: string[];
  /** The app lays the user's over this one of its own. */
  beneath?: string;
  /** Changes with the code that studies a sheet. */
  edition?: string;
}

/** In a template, the line that parts the names from the rules for those who have no colours of their own. */
export const OUR_RULES = "/* For an app that has no colours of your own. */\n";

/** What is known of one sheet. */
interface Known {
  finding?: Finding;
  /** The last that could be made. */
  study?: Study;
  checked?: boolean;
  said?: { study: Study; palette: Strings; text: string };
}

export class Recoloring {
  problem?: Problem;
  /** Set while a sheet is being studied. */
  working?: Promise<void>;
  private readonly known = new Map<string, Known>();
  private live?: { root: string; watch(paths: readonly string[]): void; onChange(): void };

  constructor(private readonly spec: RecolorSpec) {}

  /** Without this, a sheet is studied in this process, and nothing is kept. */
  follow(root: string, onChange: () => void): void {
    const watch = movingWatch(() => {
      this.doubt();
      onChange();
    });
    this.live = { root, watch, onChange };
  }

  /** True if a study was lost because it could not be written. The sheet is then studied again. */
  forgetUnwritten(): boolean {
    const lost = [...this.known.values()].filter(({ finding }) => finding?.problem?.code === WRITE_FAILED);
    for (const known of lost) Object.assign(known, { finding: undefined, checked: false });
    return lost.length > 0;
  }

  doubt(): void {
    for (const known of this.known.values()) known.checked = false;
  }

  /**
   * `template` has been filled in. `mode` is the desktop's, by which the app may choose among its sheets.
   * Nothing while the first study is under way.
   */
  text(template: string, palette: Strings, mode: string): string | undefined {
    const [names = "", rules] = template.split(OUR_RULES);
    if (rules === undefined) return template;
    const options = this.spec.sheets.map((sheet) => appPath(sheet.replace("MODE", mode)));
    // Its own sheet is recoloured even where the user has none, for our rules cannot suit each of its versions.
    const main = options.find(statIfThere) ?? (this.appsOwn() && options.at(-1));
    const known = main === undefined ? undefined : this.look(main);
    const { study, finding } = known ?? {};
    const hint = study ? "Its last valid version is used." : "It will be recoloured once you fix it.";
    this.problem = finding?.problem && { ...finding.problem, severity: "warning", hint };
    this.live?.watch([...new Set([...options, ...(finding?.files.keys() ?? [])])]);
    if (known && !finding) return undefined;
    // Our rules would spoil a sheet that cannot be read.
    if (!known || !study) return this.problem ? names : template;
    if (known.said?.palette !== palette || known.said.study !== study)
      known.said = { study, palette, text: overlayOf(study, palette) };
    return `${names}${THEIRS_RECOLORED}${known.said.text}`;
  }

  private appsOwn(): string | undefined {
    const { app, beneath } = this.spec;
    if (!beneath) return undefined;
    const program = Bun.which(app, { PATH: process.env.PATH });
    const folders = [...configFolders(), ...(program ? [join(followLinks(program), "../../etc/xdg")] : [])];
    return folders.map((folder) => join(folder, beneath)).find(statIfThere);
  }

  private look(main: string): Known {
    const known = this.known.getOrInsert(main, {});
    if (known.checked || this.working) return known;
    const { sheets: _, ...rest } = this.spec;
    const subject = { ...rest, main, beneath: this.appsOwn(), formerTheme: formerMode() };
    const take = (finding: Finding): void => {
      known.finding = finding;
      if (finding.study || !finding.problem) known.study = finding.study;
    };
    const { live } = this;
    if (!live) {
      // Loaded on demand, to keep the CSS parsers out of the daemon.
      const { findingOf }: typeof import("./study/main.ts") = require("./study/main.ts");
      take(findingOf(subject));
      return known;
    }
    const found = known.finding ?? keptFinding(live.root, subject);
    known.checked = isCurrent(found, subject);
    if (found && known.checked) take(found);
    else
      this.working = freshFinding(live.root, subject).then((finding) => {
        take(finding);
        this.working = undefined;
        live.onChange();
      });
    return known;
  }
}
