export { daemonEdits } from "../qt6ct/setup.ts";
