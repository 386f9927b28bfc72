export { gtk3SheetProblems as problems } from "../../../cli/actions/setup/overrides/gtk3-sheet-problems.ts";
