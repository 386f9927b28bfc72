// Chooses a scene's wallpaper from the pictures of the gallery.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { GalleryCard, GalleryGrid, useLazyCards } from "../../controls/gallery.tsx";
import { SearchField } from "../../controls/list-search.tsx";
import { PictureThumbnail } from "../../controls/picture-thumbnail.tsx";
import { callServer } from "../../server-connection.ts";

interface Props {
  onPick(id: string): Promise<unknown>;
}

function Pictures({ onPick }: Props): JSX.Element {
  const [search, setSearch] = useState("");
  const { cards, more } = useLazyCards(search, (from) => callServer("wallpapers", { search, from }));
  return (
    <>
      <SearchField label="Search wallpapers" value={search} onChange={setSearch} />
      <div class="pictures">
        <GalleryGrid>
          {cards?.map(({ id, name }) => (
            <GalleryCard key={id} name={name} chosen={false} change="" choose={() => onPick(id)}>
              <PictureThumbnail id={id} />
            </GalleryCard>
          ))}
        </GalleryGrid>
        {more}
      </div>
    </>
  );
}

export function PicturePicker({ onPick }: Props): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  return (
    <div class="picture-picker">
      <button type="button" class="link" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        {isOpen ? "Close the gallery" : "Choose from the gallery"}
      </button>
      {isOpen && <Pictures onPick={onPick} />}
    </div>
  );
}
