import { allApps } from "../../../../codegen/load/apps.ts";
import type { PageState } from "../../protocol.ts";
import type { ProfileDraft } from "../profile-draft.ts";
import type { AppInstallStatus } from "../real-desktop-state.ts";
import { settingOrigin } from "./setting-origins.ts";

export function appsView(draft: ProfileDraft, facts: AppInstallStatus): PageState["apps"] {
  const [all, themed] = [allApps(draft.validPlan.root), draft.validPlan.apps];
  return {
    apps: Object.keys(all)
      .sort()
      .map((name) => ({
        name,
        on: themed.includes(name),
        installed: false,
        setUp: false,
        ...facts[name],
        broughtBy: themed.filter((other) => all[other]?.brings === name),
      })),
    origin: settingOrigin(draft, ["apps"]),
  };
}
