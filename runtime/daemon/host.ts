import type { Inputs } from "../inputs/inputs.ts";

/** What the running scenes and model need from the daemon. */
export interface Host {
  root: string;
  profile: string;
  inputs: Inputs;
  /** Requests a cycle. */
  wake(): void;
  /** Reports that the list of problems may have changed. */
  onChange(): void;
}
