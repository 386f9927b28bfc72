import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { searchMatcher } from "../../text-helpers.ts";
import { GalleryCard, GalleryGrid } from "../controls/gallery.tsx";
import { SearchField } from "../controls/list-search.tsx";
import { ThemeThumbnail } from "../desktop/card-thumbnails.tsx";
import { callOrShowError } from "../notices.tsx";
import { callServer, serverState } from "../server-connection.ts";

export function Themes(): JSX.Element {
  const [search, setSearch] = useState("");
  useEffect(() => callOrShowError("drawThemes", {}), []);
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
            choose={() => callServer("chooseTheme", { name })}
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
