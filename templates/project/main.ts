// The daemon reads a picture in a process of its own, which needs nothing else of it.
if (process.argv[2] === "--source-color") {
  const { printSourceColor } = await import("./runtime/theme/palette/pictures/source-color.ts");
  await printSourceColor(process.argv[3] ?? "");
}

const [{ main }, { program }] = await Promise.all([import("./runtime/daemon/main.ts"), import("./theme.ts")]);
void main(program);
