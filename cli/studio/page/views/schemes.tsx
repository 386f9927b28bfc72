import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { call, topics } from "../connection.ts";
import { Button } from "../controls/buttons.tsx";
import { Card, Grid, Search, useBatches } from "../controls/gallery.tsx";
import { Segments } from "../controls/segments.tsx";
import { SchemeMiniature } from "../desktop/miniature.tsx";
import { attempt } from "../notices.tsx";

const MODES = { all: "All", dark: "Dark", light: "Light" };

export function Schemes(): JSX.Element {
  const [search, setSearch] = useState("");
  const [mode, setMode] = useState<keyof typeof MODES>("all");
  const { cards, more } = useBatches(`${mode} ${search}`, (from) =>
    call("schemes", { search, from, mode: mode === "all" ? undefined : mode }),
  );
  const { scheme } = topics.draft.value ?? {};
  const usesOwnColors = (topics.palette.value?.from ?? "own") === "own";
  return (
    <>
      <div class="tools">
        <Search label="Search schemes" value={search} onChange={setSearch} />
        <Segments label="Dark or light" value={mode} choices={MODES} onChange={(next) => setMode(next)} />
        <Button disabled={usesOwnColors} onClick={() => attempt(call("chooseScheme", {}))}>
          Back to the theme's own colours
        </Button>
      </div>
      <Grid>
        {cards?.map(({ name, own, palette }) => (
          <Card
            key={name}
            name={name}
            note={own ? "yours" : undefined}
            chosen={name === scheme}
            change="colours"
            choose={() => call("chooseScheme", { name })}
          >
            <SchemeMiniature palette={palette} />
          </Card>
        ))}
      </Grid>
      {more}
    </>
  );
}
