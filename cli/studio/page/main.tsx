import { effect } from "@preact/signals";
import { render } from "preact";
import { App } from "./app.tsx";
import { undoLastChange } from "./pending-changes-bar.tsx";
import { callServer, connectToServer, serverState } from "./server-connection.ts";
import "./styles/base.css";
import "./styles/layout.css";
import "./styles/controls.css";
import "./styles/desktop.css";
import "./styles/simulation.css";
import "./styles/galleries.css";
import "./styles/views.css";

effect(() => {
  const { style } = document.documentElement;
  for (const [name, value] of Object.entries(serverState.pageColors.value ?? {}))
    style.setProperty(name === "mode" ? "color-scheme" : `--${name}`, value);
});

document.addEventListener("keydown", (event) => {
  // A text field has its own undo.
  const typing = event.target instanceof HTMLInputElement && /^(?:text|search|number)$/.test(event.target.type);
  if (event.ctrlKey && !event.shiftKey && event.key === "z" && !typing) {
    event.preventDefault();
    void undoLastChange();
  }
  const search = document.querySelector<HTMLElement>(".search input");
  if (event.key === "/" && !typing && search) {
    event.preventDefault();
    search.focus();
  }
});

// The user may have run a command in the meantime. If the call fails, the page already says that the studio has
// stopped.
addEventListener("focus", () => void callServer("refreshDesktop", {}).catch(() => {}));

connectToServer();
render(<App />, document.body.appendChild(document.createElement("div")));
