// The studio's preview. A picture is read in a process of its own, as the daemon has it done.
if (process.argv[2] === "--source-color") await import("./main.ts");

const [{ serveStage }, { program }] = await Promise.all([import("./runtime/daemon/stage.ts"), import("./theme.ts")]);
await serveStage(program, process.argv[2] ?? "");
