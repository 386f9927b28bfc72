import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { searchMatcher } from "../../text-helpers.ts";
import { call, serverState } from "../connection.ts";
import { GalleryCard, GalleryGrid, SearchField } from "../controls/gallery.tsx";
import { ThemeThumbnail } from "../desktop/card-thumbnails.tsx";
import { sendRequest } from "../notices.tsx";

export function Themes(): JSX.Element {
  const [search, setSearch] = useState("");
  useEffect(() => sendRequest("drawThemes", {}), []);
  const { profile } = serverState.draft.value ?? {};
  const matches = searchMatcher(search);
  const cards = serverState.themes.value?.filter(({ name, description }) => matches(`${name} ${description}`));
  return (
    <>
      <div class="tools">
        <SearchField label="Search themes" value={search} onChange={setSearch} />
      </div>
      <GalleryGrid>
        {cards?.map(({ name, description, kind, preview, broken }) => (
          <GalleryCard
            key={name}
            name={name}
            note={broken ? "has errors" : kind}
            description={description}
            chosen={name === profile}
            change="profile"
            choose={() => call("chooseTheme", { name })}
          >
            {preview && <ThemeThumbnail {...preview} />}
          </GalleryCard>
        ))}
      </GalleryGrid>
      {cards?.length === 0 && <p class="empty">Nothing matches.</p>}
      <p class="aside">
        <code>hypricer install URL</code> adds an Omarchy theme, or a theme that someone has shared.
      </p>
    </>
  );
}
