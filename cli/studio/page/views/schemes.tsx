import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { call, serverState } from "../connection.ts";
import { Button } from "../controls/buttons.tsx";
import { GalleryCard, GalleryGrid, SearchField, useCardBatches } from "../controls/gallery.tsx";
import { SegmentedControl } from "../controls/segmented-control.tsx";
import { SchemeThumbnail } from "../desktop/card-thumbnails.tsx";
import { sendRequest } from "../notices.tsx";

const MODES = { all: "All", dark: "Dark", light: "Light" };

export function Schemes(): JSX.Element {
  const [search, setSearch] = useState("");
  const [mode, setMode] = useState<keyof typeof MODES>("all");
  const { cards, more } = useCardBatches(`${mode} ${search}`, (from) =>
    call("schemes", { search, from, mode: mode === "all" ? undefined : mode }),
  );
  const { scheme } = serverState.draft.value ?? {};
  const usesOwnColors = (serverState.palette.value?.from ?? "own") === "own";
  return (
    <>
      <div class="tools">
        <SearchField label="Search schemes" value={search} onChange={setSearch} />
        <SegmentedControl label="Dark or light" value={mode} choices={MODES} onChange={(next) => setMode(next)} />
        <Button disabled={usesOwnColors} onClick={() => sendRequest("chooseScheme", {})}>
          Back to the theme's own colours
        </Button>
      </div>
      <GalleryGrid>
        {cards?.map(({ name, own, palette }) => (
          <GalleryCard
            key={name}
            name={name}
            note={own ? "yours" : undefined}
            chosen={name === scheme}
            change="colours"
            choose={() => call("chooseScheme", { name })}
          >
            <SchemeThumbnail palette={palette} />
          </GalleryCard>
        ))}
      </GalleryGrid>
      {more}
    </>
  );
}
