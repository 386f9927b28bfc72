import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { GalleryCard, GalleryGrid, useLazyCards } from "../controls/gallery.tsx";
import { SearchField } from "../controls/list-search.tsx";
import { SegmentedControl } from "../controls/segmented-control.tsx";
import { SchemeThumbnail } from "../desktop/card-thumbnails.tsx";
import { callServer, serverState } from "../server-connection.ts";
import { ColorsOrigin, ResetColorsButton } from "./colors-origin.tsx";

const MODES = { all: "All", dark: "Dark", light: "Light" };

export function Schemes(): JSX.Element {
  const [search, setSearch] = useState("");
  const [mode, setMode] = useState<keyof typeof MODES>("all");
  const { cards, more } = useLazyCards(`${mode} ${search}`, (from) =>
    callServer("schemes", { search, from, mode: mode === "all" ? undefined : mode }),
  );
  const { scheme } = serverState.draft.value ?? {};
  return (
    <>
      <div class="tools">
        <SearchField label="Search schemes" value={search} onChange={setSearch} />
        <SegmentedControl label="Dark or light" value={mode} choices={MODES} onChange={(next) => setMode(next)} />
        <ResetColorsButton />
      </div>
      <ColorsOrigin />
      <GalleryGrid>
        {cards?.map(({ name, own, palette }) => (
          <GalleryCard
            key={name}
            name={name}
            note={own ? "yours" : undefined}
            chosen={name === scheme}
            change="colours"
            choose={() => callServer("chooseScheme", { name })}
          >
            <SchemeThumbnail palette={palette} />
          </GalleryCard>
        ))}
      </GalleryGrid>
      {more}
    </>
  );
}
