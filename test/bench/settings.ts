// Whether `config set` and `undo` slow down with many scenes and a full history.

import { cleanUp } from "../support/sandbox.ts";
import { desktop, seiki } from "./desktop.ts";
import { inTurns, row, timed } from "./measure.ts";
import { manyScenes } from "./scenes.ts";

export async function settings() {
  const stored = `version = 1\n${manyScenes(500).replaceAll("[scene.", "[all.scene.")}`;
  const { box: none } = await desktop(seiki);
  const { box: full } = await desktop((box) => {
    box.write({ "runtime.toml": stored });
    return seiki(box);
  });
  for (let count = 0; count < 100; count++) {
    const changes = [{ scope: "profile", path: ["params", "hot_cpu"], value: count }];
    await full.ask({ command: "change", summary: `Change ${count}`, changes });
  }
  const compare = async (figure: string, rounds: number, words: (round: number) => string[], goal?: number) => {
    const job = (box) => (round: number) => timed(() => box.ok(...words(round)));
    const times = await inTurns(rounds, { none: job(none), full: job(full) });
    row(figure, times.full, "with none", times.none, "ms", goal);
  };
  await compare(
    "`config set` of a param, with 500 scenes and 100 changes",
    21,
    (round) => ["config", "set", "params.gaps", `${round + 7}`],
    2,
  );
  await compare("`undo` of it", 21, () => ["undo"]);
  await compare(
    "`config set` of an option, which builds",
    5,
    (round) => ["config", "set", "options.general.gaps_out", `${round}`],
    2,
  );
  await cleanUp();
}
