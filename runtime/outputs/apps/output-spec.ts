import type { AppPaletteOverride } from "../../theme/palette/palette-updater.ts";
import type { Component, Template } from "../../theme/template-types.ts";
import type { CopiesSpec } from "./copies.ts";
import type { FontLineSpec } from "./font-with-size.ts";
import type { ForeignTemplateSpec } from "./foreign-templates/foreign-types.ts";
import type { IncludeSpec } from "./includes/include-target.ts";
import type { InstallSigns } from "./is-installed.ts";
import type { RecolorSpec } from "./recolor/recolorer.ts";
import type { ReloadSpec } from "./reload.ts";
import type { DesktopSpec } from "./updater-types.ts";

/** One file that the daemon writes for another program. */
export interface OutputSpec {
  template: Template;
  path: string;
  /** A command that runs before the file changes. */
  prepare?: string;
  reload?: ReloadSpec;
  /** Set for another tool's template. `template` then has only a tag for each value that it reads. */
  foreign?: ForeignTemplateSpec;
  /** Defaults for the params that an app's template names. */
  params?: Component["params"];
  /** The output that this file belongs to. A part has no reload of its own. */
  partOf?: string;
  /** Its text joins that of `template` while the app uses the design. */
  design?: Template;
  /** Set for a part that is written only while its app uses the design. */
  designPart?: { reload?: "usual" | "signal" | "none" };
  /** The template sees the theme's style and design, whatever `setup` has stored. */
  isAlwaysDesigned?: boolean;
  /** Its design draws text on panels, so the text's colours are made readable. A terminal keeps the scheme's own. */
  hasPanels?: boolean;
  look?: AppPaletteOverride;
  recolor?: RecolorSpec;
  include?: IncludeSpec;
  font?: FontLineSpec;
  copies?: CopiesSpec;
  isPrivate?: boolean;
  /** The template is hypricer's own. */
  isBuiltIn?: boolean;
  /** The output is an app that has an update.ts, or is a desktop shell. */
  hasUpdater?: boolean;
  desktop?: DesktopSpec;
  /** Nothing is done for the app unless it is installed, or `setup` has created its file. */
  onlyIf?: InstallSigns;
}
