import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { PictureCard } from "../../protocol.ts";
import { call, editSetting, serverState } from "../connection.ts";
import { Button } from "../controls/buttons.tsx";
import { FormField } from "../controls/field.tsx";
import { GalleryCard, GalleryGrid, SearchField, useCardBatches } from "../controls/gallery.tsx";
import { Icon } from "../controls/icon.tsx";
import { Select } from "../controls/inputs.tsx";
import { showNoticeOnError } from "../notices.tsx";

async function startSlideshow(id: string): Promise<void> {
  await call("chooseWallpaper", { id });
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
  const [folders, setFolders] = useState<PictureCard[]>([]);
  const folder = folders.find(({ id }) => id === chosen)?.id;
  const { cards, more } = useCardBatches(`${folder} ${search}`, (from) => call("wallpapers", { search, folder, from }));
  useEffect(() => void showNoticeOnError(call("folders", {}).then(setFolders)), [chosen]);
  useEffect(() => document.querySelector<HTMLElement>(".tools .text-field input")?.focus(), [adding]);
  async function add(path: unknown): Promise<void> {
    setChosen(await call("addFolder", { path: String(path) }));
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
            onChange={(on) => call("followWallpaper", { on: on === true })}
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
            choose={() => call("chooseWallpaper", { id })}
          >
            <Thumbnail id={id} />
          </GalleryCard>
        ))}
      </GalleryGrid>
      {more}
    </>
  );
}
