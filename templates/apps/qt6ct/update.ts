import type { UpdateContext } from "../../../runtime/outputs/apps/updater-types.ts";
import { editConfig } from "./edit-config.ts";
import { QT_CT_FONTS, withFonts } from "./fonts.ts";

export async function update(context: UpdateContext, app = "qt6ct"): Promise<undefined> {
  editConfig(context, {
    app,
    config: `${app}/${app}.conf`,
    link: `${app}/colors/hypricer.conf`,
    selectedBy: "Appearance/color_scheme_path",
    edit: (config, ourFile) => withFonts(config, ourFile, QT_CT_FONTS),
  });
}
