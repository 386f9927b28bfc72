import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { PictureCard } from "../../protocol.ts";
import { call, set, topics } from "../connection.ts";
import { Field } from "../controls/field.tsx";
import { Card, Grid, Search, useBatches } from "../controls/gallery.tsx";
import { Select } from "../controls/inputs.tsx";
import { attempt } from "../notices.tsx";

/** A path is typed where this is chosen. */
const OTHER = "other";

async function playFolder(id: string): Promise<void> {
  await call("chooseWallpaper", { id });
  const every = topics.settings.value
    ?.flatMap((group) => group.settings)
    .find(({ path }) => path.join(".") === "wallpaper.every");
  if (!every?.value) await set(["wallpaper", "every"], "30m");
}

export function Wallpapers(): JSX.Element {
  const [search, setSearch] = useState("");
  const [chosen, setChosen] = useState("");
  const [folders, setFolders] = useState<PictureCard[]>([]);
  const folder = folders.find(({ id }) => id === chosen)?.id;
  const { cards, more } = useBatches(`${folder} ${search}`, (from) => call("wallpapers", { search, folder, from }));
  useEffect(() => void attempt(call("folders", {}).then(setFolders)), [chosen]);
  const { wallpaper } = topics.draft.value ?? {};
  const follows = topics.palette.value?.followsWallpaper;
  return (
    <>
      <div class="tools">
        <Search label="Search wallpapers" value={search} onChange={setSearch} />
        <Select
          label="Folder"
          value={folder ?? (chosen && OTHER)}
          choices={[
            ["", "All folders"],
            ...folders.map(({ id, name }) => [id, name] as const),
            [OTHER, "Another folder…"],
          ]}
          onChange={(id = "") => setChosen(id)}
        />
        {chosen === OTHER && (
          <Field
            label="The folder's path"
            control={{ kind: "text", placeholder: "~/Downloads, then Enter" }}
            value=""
            onChange={async (path) => setChosen(await call("addFolder", { path: String(path) }))}
          />
        )}
        {folder && (
          <button
            type="button"
            class="button"
            disabled={folder === wallpaper}
            onClick={() => attempt(playFolder(folder))}
          >
            Show this folder's pictures in turn
          </button>
        )}
        <div class="inline">
          <span aria-hidden="true">Take the colours from the wallpaper</span>
          <Field
            label="Take the colours from the wallpaper"
            control={{ kind: "switch" }}
            value={follows}
            onChange={(on) => call("followWallpaper", { on: on === true })}
          />
        </div>
      </div>
      <Grid>
        {cards?.map(({ id, name }) => (
          <Card
            key={id}
            name={name}
            chosen={id === wallpaper}
            change="wallpaper.image"
            choose={() => call("chooseWallpaper", { id })}
          >
            <img src={`small/${id}`} alt="" loading="lazy" />
          </Card>
        ))}
      </Grid>
      {more}
    </>
  );
}
