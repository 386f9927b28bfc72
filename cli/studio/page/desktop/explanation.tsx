// Why an option has its value, as `hypricer explain` says it.

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Explanation, Problem } from "../../protocol.ts";
import { call, problemsOf, topics } from "../connection.ts";
import { IconButton } from "../controls/icon.tsx";
import { ProblemList, placeOf } from "../controls/problem.tsx";
import { SettingRow } from "../controls/setting.tsx";

function sentence(found: Explanation): string {
  if (found.shadowed_by) return `Your own config overrules the theme, at ${found.shadowed_by}.`;
  if (found.set_by === "user") return "Your own Hyprland config sets it.";
  if (found.set_by === "default") return "It is Hyprland's default. Neither the theme nor your config sets it.";
  const setter = `Set in ${placeOf(found)}`;
  return found.scene ? `${setter}, under the scene ${found.scene}.` : `${setter}.`;
}

/** Of the params that were read, those that are named as a part of the option is. */
function paramsFor({ option, read }: Explanation): string[] {
  const words = option.split(/[:._]/);
  return Object.keys(read).filter(
    (key) => key.startsWith("params.") && key.split(/[._]/).some((word) => words.includes(word)),
  );
}

export function ExplanationCard({ option, onClose }: { option: string; onClose(): void }): JSX.Element {
  const [found, setFound] = useState<Explanation>();
  const [problems, setProblems] = useState<Problem[]>([]);
  useEffect(() => {
    let wanted = true;
    const show = (explanation: Explanation | undefined, failures: Problem[] = []): void => {
      if (!wanted) return;
      setFound(explanation);
      setProblems(failures);
    };
    call("explain", { option }).then(show, (thrown) => show(undefined, problemsOf(thrown)));
    return () => {
      wanted = false;
    };
  }, [option, topics.frame.value]);
  const params = found ? paramsFor(found) : [];
  const settings = (topics.settings.value ?? [])
    .flatMap((group) => group.settings)
    .filter(({ path }) => params.includes(path.join(".")));
  return (
    <section class="explanation" aria-label="Explanation" aria-live="polite">
      <h2>{option}</h2>
      <IconButton icon="close" label="Close the explanation" onClick={onClose} />
      <ProblemList problems={problems} />
      {found && (
        <>
          <p class="value">{found.value}</p>
          <p>{sentence(found)}</p>
          {settings.map((setting) => (
            <SettingRow key={setting.label} setting={{ ...setting, description: undefined }} />
          ))}
          <details hidden={Object.keys(found.read).length === 0}>
            <summary>What the theme read on the way</summary>
            <dl>
              {Object.entries(found.read).map(([name, value]) => (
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
