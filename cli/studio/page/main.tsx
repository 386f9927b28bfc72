import { effect } from "@preact/signals";
import { render } from "preact";
import { App } from "./app.tsx";
import { call, connect, topics } from "./connection.ts";
import { undo } from "./pending.tsx";
import "./styles/base.css";
import "./styles/layout.css";
import "./styles/controls.css";
import "./styles/desktop.css";
import "./styles/bench.css";
import "./styles/galleries.css";
import "./styles/views.css";

effect(() => {
  const { style } = document.documentElement;
  for (const [name, value] of Object.entries(topics.chrome.value ?? {}))
    style.setProperty(name === "mode" ? "color-scheme" : `--${name}`, value);
});

document.addEventListener("keydown", (event) => {
  // A field that is typed in has an undo of its own.
  const typing = event.target instanceof HTMLInputElement && /^(?:text|search|number)$/.test(event.target.type);
  if (event.ctrlKey && !event.shiftKey && event.key === "z" && !typing) {
    event.preventDefault();
    void undo();
  }
  const search = document.querySelector<HTMLElement>(".search input");
  if (event.key === "/" && !typing && search) {
    event.preventDefault();
    search.focus();
  }
});

// The user may have run a command meanwhile. If this fails, the page says that the studio has ended.
addEventListener("focus", () => void call("glance", {}).catch(() => {}));

connect();
render(<App />, document.body.appendChild(document.createElement("div")));
