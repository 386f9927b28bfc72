import { effect } from "@preact/signals";
import { render } from "preact";
import { App } from "./app.tsx";
import { keepFocusAfterRemovals } from "./keep-focus.ts";
import { handleShortcut } from "./keyboard-shortcuts.ts";
import { callServer, connectToServer, serverState } from "./server-connection.ts";
import "./styles/base.css";
import "./styles/layout.css";
import "./styles/controls.css";
import "./styles/desktop.css";
import "./styles/designs.css";
import "./styles/simulation.css";
import "./styles/galleries.css";
import "./styles/views.css";

effect(() => {
  const { style } = document.documentElement;
  for (const [name, value] of Object.entries(serverState.pageColors.value ?? {}))
    style.setProperty(name === "mode" ? "color-scheme" : `--${name}`, value);
});

document.addEventListener("keydown", handleShortcut);
keepFocusAfterRemovals();

// The user may have run a command in the meantime. If the call fails, the page already says that the studio has
// stopped.
addEventListener("focus", () => void callServer("refreshDesktop", {}).catch(() => {}));

connectToServer();
render(<App />, document.body.appendChild(document.createElement("div")));
