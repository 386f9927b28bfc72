import type { DaemonEdits } from "../../../cli/actions/setup/app-setup-code.ts";
import { QT_CT_FONTS, withFonts } from "./fonts.ts";

export const daemonEdits: DaemonEdits = { remove: (config) => withFonts(config, "", QT_CT_FONTS) };
