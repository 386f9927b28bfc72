import { useEffect, useState } from "preact/hooks";

/** Returns the previous picture's id until the new one has loaded, because recolouring takes a moment. */
export function useLoadedPicture(id: string | undefined): string | undefined {
  const [loaded, setLoaded] = useState(id);
  useEffect(() => {
    if (id === undefined) return setLoaded(undefined);
    const [image, listening] = [new Image(), new AbortController()];
    for (const event of ["load", "error"])
      image.addEventListener(event, () => setLoaded(id), { signal: listening.signal });
    image.src = `large/${id}`;
    return () => listening.abort();
  }, [id]);
  return loaded;
}
