// Runs the studio's preview. Like the daemon, it reads pictures in a separate process.
if (process.argv[2] === "--source-color") await import("./main.ts");

const [{ serveStage }, { program }] = await Promise.all([import("./runtime/daemon/stage.ts"), import("./theme.ts")]);
await serveStage(program, process.argv[2] ?? "");
