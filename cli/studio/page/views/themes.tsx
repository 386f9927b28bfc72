import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { searchMatcher } from "../../words.ts";
import { call, topics } from "../connection.ts";
import { Card, Grid, Search } from "../controls/gallery.tsx";
import { ThemeMiniature } from "../desktop/miniature.tsx";
import { attempt } from "../notices.tsx";

export function Themes(): JSX.Element {
  const [search, setSearch] = useState("");
  useEffect(() => void attempt(call("drawThemes", {})), []);
  const { profile } = topics.draft.value ?? {};
  const matches = searchMatcher(search);
  const cards = topics.themes.value?.filter(({ name, description }) => matches(`${name} ${description}`));
  return (
    <>
      <div class="tools">
        <Search label="Search themes" value={search} onChange={setSearch} />
      </div>
      <Grid>
        {cards?.map(({ name, description, kind, preview, broken }) => (
          <Card
            key={name}
            name={name}
            note={broken ? "has errors" : kind}
            description={description}
            chosen={name === profile}
            change="profile"
            choose={() => call("chooseTheme", { name })}
          >
            {preview && <ThemeMiniature preview={preview} />}
          </Card>
        ))}
      </Grid>
      {cards?.length === 0 && <p class="empty">Nothing matches.</p>}
      <p class="aside">
        <code>hypricer install URL</code> adds an Omarchy theme, or a theme that someone has shared.
      </p>
    </>
  );
}
