import type { JSX } from "preact";
import { useState } from "preact/hooks";

export function PictureThumbnail({ id }: { id: string }): JSX.Element {
  const [failed, setFailed] = useState(false);
  if (failed) return <small class="no-thumbnail">No preview available.</small>;
  return <img src={`small/${id}`} alt="" loading="lazy" onError={() => setFailed(true)} />;
}
