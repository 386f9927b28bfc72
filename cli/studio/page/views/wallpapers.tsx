import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { WallpaperCard } from "../../protocol.ts";
import { Button } from "../controls/buttons.tsx";
import { FormField } from "../controls/form-field.tsx";
import { Select } from "../controls/form-inputs.tsx";
import { GalleryCard, GalleryGrid, SearchField, useLazyCards } from "../controls/gallery.tsx";
import { Icon } from "../controls/icon.tsx";
import { showNoticeOnError } from "../notices.tsx";
import { callServer, editSetting, serverState } from "../server-connection.ts";

async function startSlideshow(id: string): Promise<void> {
  await callServer("chooseWallpaper", { id });
  const every = serverState.settings.value
    ?.flatMap((group) => group.settings)
    .find(({ path }) => path.join(".") === "wallpaper.every");
  if (!every?.value) await editSetting(["wallpaper", "every"], "30m");
}

function Thumbnail({ id }: { id: string }): JSX.Element {
  const [failed, setFailed] = useState(false);
  if (failed) return <small class="no-thumbnail">No preview available.</small>;
  return <img src={`small/${id}`} alt="" loading="lazy" onError={() => setFailed(true)} />;
}

export function Wallpapers(): JSX.Element {
  const [search, setSearch] = useState("");
  const [chosen, setChosen] = useState("");
  const [adding, setAdding] = useState(false);
  const [folders, setFolders] = useState<WallpaperCard[]>([]);
  const folder = folders.find(({ id }) => id === chosen)?.id;
  const { cards, more } = useLazyCards(`${folder} ${search}`, (from) =>
    callServer("wallpapers", { search, folder, from }),
  );
  useEffect(() => void showNoticeOnError(callServer("folders", {}).then(setFolders)), [chosen]);
  useEffect(() => document.querySelector<HTMLElement>(".tools .text-field input")?.focus(), [adding]);
  async function add(path: unknown): Promise<void> {
    setChosen(await callServer("addFolder", { path: String(path) }));
    setAdding(false);
  }
  const { wallpaper } = serverState.draft.value ?? {};
  const follows = serverState.palette.value?.followsWallpaper;
  return (
    <>
      <div class="tools">
        <SearchField label="Search wallpapers" value={search} onChange={setSearch} />
        <Select
          label="Folder"
          value={folder ?? ""}
          choices={[["", "All folders"], ...folders.map(({ id, name }) => [id, name] as const)]}
          onChange={(id = "") => setChosen(id)}
        />
        <button type="button" class="button" aria-expanded={adding} onClick={() => setAdding(!adding)}>
          <Icon name="plus" /> Add a folder
        </button>
        {adding && (
          <FormField
            label="The folder's path"
            control={{ kind: "text", placeholder: "~/Downloads, then Enter" }}
            value=""
            onChange={add}
          />
        )}
        {folder && (
          <Button disabled={folder === wallpaper} onClick={() => showNoticeOnError(startSlideshow(folder))}>
            Use this folder as a slideshow
          </Button>
        )}
        <div class="inline">
          <span aria-hidden="true">Colours from the wallpaper</span>
          <FormField
            label="Colours from the wallpaper"
            control={{ kind: "switch" }}
            value={follows}
            onChange={(on) => callServer("followWallpaper", { on: on === true })}
          />
        </div>
      </div>
      <GalleryGrid>
        {cards?.map(({ id, name }) => (
          <GalleryCard
            key={id}
            name={name}
            chosen={id === wallpaper}
            change="wallpaper.image"
            choose={() => callServer("chooseWallpaper", { id })}
          >
            <Thumbnail id={id} />
          </GalleryCard>
        ))}
      </GalleryGrid>
      {more}
    </>
  );
}
