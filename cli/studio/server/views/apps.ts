import { builtInApps } from "../../../../codegen/load/apps.ts";
import type { Topics } from "../../protocol.ts";
import type { AppFacts } from "../desk.ts";
import type { Draft } from "../draft.ts";
import { originOf } from "./origins.ts";

export function appsView(draft: Draft, facts: AppFacts): Topics["apps"] {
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
    origin: originOf(draft, ["apps"]),
  };
}
