import type { JSX } from "preact";

const PATHS = {
  logo: "M4.5 2h3.5a3 3 0 0 1 3 3v14a3 3 0 0 1-3 3H5a3 3 0 0 1-3-3V5a3 3 0 0 1 2.5-3zM16 2h3a3 3 0 0 1 3 3v3a3 3 0 0 1-3 3h-3a3 3 0 0 1-3-3V5a3 3 0 0 1 3-3zM16 13h3a3 3 0 0 1 3 3v3a3 3 0 0 1-3 3h-3a3 3 0 0 1-3-3v-3a3 3 0 0 1 3-3z",
  Themes: "M4 4h6.5v16H4zM13.5 4H20v6.5h-6.5zM13.5 13.5H20V20h-6.5z",
  Schemes: "M12 3.5a4.8 4.8 0 1 0 .01 0M8 11a4.8 4.8 0 1 0 .01 0M16 11a4.8 4.8 0 1 0 .01 0",
  Wallpapers: "M3.5 5h17v14h-17zM3.5 16l5-5 4 4 2.5-2.5 5.5 5M15.5 8.8h.01",
  Palette: "M12 3.5c3.5 4 6 7 6 10.8a6 6 0 0 1-12 0C6 10.5 8.5 7.5 12 3.5zM9.2 14.5a2.9 2.9 0 0 0 2.6 2.7",
  Settings: "M4 7h9M17 7h3M15 4.5v5M4 17h3M11 17h9M9 14.5v5",
  Scenes: "M13 3 5.5 13.5H11L10.5 21 18.5 10H13z",
  Apps: "M3.5 5h17v14h-17zM7.5 9.5 10.5 12l-3 2.5M13 15h3.5",
  States: "M3 12h4l2.5-7 5 14 2.5-7h4",
  Problems: "M12 4 21 19.5H3zM12 10v4.2M12 16.9v.01",
  close: "M7 7l10 10M17 7 7 17",
  undo: "M9 5.5 4.5 10 9 14.5M4.5 10H14a4.7 4.7 0 0 1 0 9.4h-3",
  reset: "M5 5v4.5h4.5M5.3 9.3A7.3 7.3 0 1 1 5 14",
  play: "M8 5.5v13L18.5 12z",
  pause: "M9 6v12M15 6v12",
  plus: "M12 6v12M6 12h12",
  back: "M14.5 6 8.5 12l6 6",
  search: "M10.5 4.5a6 6 0 1 0 .01 0M15 15l4.5 4.5",
  check: "M5.5 12.5 10 17l8.5-9.5",
};

type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class={`icon ${name === "logo" ? "logo" : ""}`} viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

export function IconButton(props: { icon: IconName; label: string; onClick(): unknown }): JSX.Element {
  return (
    <button type="button" class="icon-button" aria-label={props.label} title={props.label} onClick={props.onClick}>
      <Icon name={props.icon} />
    </button>
  );
}
