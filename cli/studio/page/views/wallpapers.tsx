import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { WallpaperCard } from "../../protocol.ts";
import { Button } from "../controls/buttons.tsx";
import { FormField } from "../controls/form-field.tsx";
import { LiveTextInput, Select } from "../controls/form-inputs.tsx";
import { GalleryCard, GalleryGrid, useLazyCards } from "../controls/gallery.tsx";
import { Icon } from "../controls/icon.tsx";
import { SearchField } from "../controls/list-search.tsx";
import { NOT_SET, OriginNote } from "../controls/origin-badge.tsx";
import { PictureThumbnail } from "../controls/picture-thumbnail.tsx";
import { ProblemList, useCallProblems } from "../controls/problem-list.tsx";
import { showNoticeOnError } from "../notices.tsx";
import { callServer, editSetting, serverState } from "../server-connection.ts";
import { isShellInCharge } from "./shell-in-charge.tsx";

async function startSlideshow(id: string): Promise<void> {
  await callServer("chooseWallpaper", { id });
  const every = serverState.settings.value
    ?.flatMap((group) => group.settings)
    .find(({ path }) => path.join(".") === "wallpaper.every");
  if (!every?.value) await editSetting(["wallpaper", "every"], "30m");
}

/** The path stays in the field if it is refused, so that a typing mistake can be corrected. */
function AddFolderForm({ onAdded }: { onAdded(id: string): void }): JSX.Element {
  const [path, setPath] = useState("");
  const [problems, run] = useCallProblems();
  const form = useRef<HTMLFormElement>(null);
  useLayoutEffect(() => form.current?.querySelector("input")?.focus(), []);
  return (
    <form
      ref={form}
      class="inline add-folder"
      onSubmit={(event) => run(callServer("addFolder", { path }).then(onAdded), event)}
    >
      <LiveTextInput required label="The folder's path" placeholder="~/Downloads" value={path} onChange={setPath} />
      <button type="submit" class="button primary">
        Add
      </button>
      <ProblemList problems={problems} alert />
    </form>
  );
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
  function showAdded(id: string): void {
    setChosen(id);
    setAdding(false);
  }
  const { wallpaper, wallpaperOrigin = NOT_SET } = serverState.draft.value ?? {};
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
        {adding && <AddFolderForm onAdded={showAdded} />}
        {folder && (
          <Button disabled={folder === wallpaper} onClick={() => showNoticeOnError(startSlideshow(folder))}>
            Use this folder as a slideshow
          </Button>
        )}
        {!isShellInCharge("colours") && (
          <div class="inline">
            <span aria-hidden="true">Colours from the wallpaper</span>
            <FormField
              label="Colours from the wallpaper"
              control={{ kind: "switch" }}
              value={follows}
              onChange={(on) => callServer("followWallpaper", { on: on === true })}
            />
          </div>
        )}
      </div>
      <OriginNote
        subject="Wallpaper"
        origin={wallpaperOrigin}
        otherwise="not set"
        reset={{ label: "the wallpaper", path: ["wallpaper", "image"] }}
      />
      <GalleryGrid>
        {cards?.map(({ id, name }) => (
          <GalleryCard
            key={id}
            name={name}
            chosen={id === wallpaper}
            change="wallpaper.image"
            choose={() => callServer("chooseWallpaper", { id })}
          >
            <PictureThumbnail id={id} />
          </GalleryCard>
        ))}
      </GalleryGrid>
      {more}
    </>
  );
}
