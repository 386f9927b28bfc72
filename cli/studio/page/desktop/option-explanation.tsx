// Shows why an option has its value, like `hypricer explain`.

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Explanation, Problem } from "../../protocol.ts";
import { IconButton } from "../controls/icon.tsx";
import { formatFileAndLine, ProblemList } from "../controls/problem-list.tsx";
import { SettingRow } from "../controls/setting-row.tsx";
import { callServer, problemsFromCallError, serverState } from "../server-connection.ts";

function describeOrigin(explanation: Explanation): string {
  if (explanation.shadowed_by) return `Your own config overrides the theme, at ${explanation.shadowed_by}.`;
  if (explanation.set_by === "user") return "Set in your own Hyprland config.";
  if (explanation.set_by === "default") return "This is Hyprland's default. Neither the theme nor your config sets it.";
  return `Set in ${formatFileAndLine(explanation)}${explanation.scene ? `, while the scene ${explanation.scene} is on` : ""}.`;
}

/** Returns the params that the theme read and that share a word with the option's name. */
function paramsFor({ option, read }: Explanation): string[] {
  const words = option.split(/[:._]/);
  return Object.keys(read).filter(
    (key) => key.startsWith("params.") && key.split(/[._]/).some((word) => words.includes(word)),
  );
}

export function ExplanationCard({ option, onClose }: { option: string; onClose(): void }): JSX.Element {
  const [{ explanation, problems = [] }, setResult] = useState<{ explanation?: Explanation; problems?: Problem[] }>({});
  useEffect(() => {
    let isCurrent = true;
    void callServer("explain", { option })
      .then(
        (answer) => ({ explanation: answer }),
        (thrown) => ({ problems: problemsFromCallError(thrown) }),
      )
      .then((result) => isCurrent && setResult(result));
    return () => {
      isCurrent = false;
    };
  }, [option, serverState.frame.value]);
  const params = explanation ? paramsFor(explanation) : [];
  const settings = (serverState.settings.value ?? [])
    .flatMap((group) => group.settings)
    .filter(({ path }) => params.includes(path.join(".")));
  return (
    <section class="explanation" aria-label="Explanation" aria-live="polite">
      <h2>{option}</h2>
      <IconButton icon="close" label="Close the explanation" onClick={onClose} />
      <ProblemList problems={problems} />
      {explanation && (
        <>
          <p class="value">{explanation.value}</p>
          <p>{describeOrigin(explanation)}</p>
          {settings.map((setting) => (
            <SettingRow key={setting.label} setting={{ ...setting, description: undefined }} />
          ))}
          <details hidden={Object.keys(explanation.read).length === 0}>
            <summary>Values that the theme read</summary>
            <dl>
              {Object.entries(explanation.read).map(([name, value]) => (
                <div key={name}>
                  <dt>{name}</dt>
                  <dd>{value.length > 40 ? `${value.slice(0, 40)}…` : value}</dd>
                </div>
              ))}
            </dl>
          </details>
        </>
      )}
    </section>
  );
}
