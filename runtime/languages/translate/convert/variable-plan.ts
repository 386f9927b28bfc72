// Decides how each variable of a config is written in Lua. That depends on the whole config.

import type { Node, SourcedFile, Variable } from "../../hyprlang/nodes.ts";

/** What `read_colors` takes from a generated file (templates/lua/read-colors.lua): colours, parts of them, and paths. */
const RELOADED_VALUE = /^(?:rgb|0x|#?[\da-f]{6}(?:[\da-f]{2})?$|[/~])/i;

export interface VariablePlan {
  /** The names that go in the table `vars`, which all files can see. The others become local variables. */
  shared: Set<string>;
  /** The variables that are read from a generated file each time the config loads. */
  generated: Set<Variable>;
  /** The variables that a later line redefines. */
  replaced: Set<Variable>;
}

/** `split`: each file gets a Lua file of its own. */
export function planVariables(nodes: readonly Node[], split: boolean, generated: ReadonlySet<string>): VariablePlan {
  const plan: VariablePlan = { shared: new Set(), generated: new Set(), replaced: new Set() };
  const current = new Map<string, { node: Variable; file?: SourcedFile }>();
  const walk = (list: readonly Node[], file?: SourcedFile): void => {
    const followed = file !== undefined && generated.has(file.path);
    for (const node of list) {
      const names = [...("uses" in node ? node.uses : []), ...(node.kind === "variable" ? [node.name] : [])];
      for (const name of names) {
        const known = current.get(name);
        if (known && known.file !== file && (split || followed)) plan.shared.add(name);
      }
      if (node.kind === "variable") {
        const earlier = current.get(node.name)?.node;
        if (earlier) plan.replaced.add(earlier);
        current.set(node.name, { node, file });
        if (followed && RELOADED_VALUE.test(node.value)) {
          plan.generated.add(node);
          plan.shared.add(node.name);
        }
      }
      for (const inner of node.kind === "source" ? node.files : []) walk(inner.nodes, inner);
    }
  };
  walk(nodes);
  return plan;
}
