import type { InputManager } from "../inputs/input-manager.ts";

/** What the running scenes and model need from the daemon. */
export interface SceneAndModelHost {
  root: string;
  profile: string;
  inputs: InputManager;
  /** Requests a cycle. */
  wake(): void;
  /** Reports that the list of problems may have changed. */
  onChange(): void;
}
