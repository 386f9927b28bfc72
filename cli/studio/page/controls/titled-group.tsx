import type { JSX } from "preact";

/** Shows rows under a title, or nothing if there are no rows. */
export function TitledGroup({ title, children }: { title: string; children: JSX.Element[] }): JSX.Element | null {
  if (children.length === 0) return null;
  return (
    <section>
      <h3>{title}</h3>
      <div class="group">{children}</div>
    </section>
  );
}
