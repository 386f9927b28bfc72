import { builtInApps } from "../../../../codegen/load/built-in-apps.ts";
import type { PageTopics } from "../../protocol.ts";
import type { AppInstallStatus } from "../desktop-state.ts";
import type { Draft } from "../profile-draft.ts";
import { settingOrigin } from "./setting-origins.ts";

export function appsView(draft: Draft, facts: AppInstallStatus): PageTopics["apps"] {
  const [all, themed] = [builtInApps(), draft.validPlan.apps];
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
