// Runs the studio's preview. Like the daemon, it reads pictures in a separate process.
if (process.argv[2] === "--picture-job") await import("./main.ts");

const [{ serveRenderRequests }, { program }] = await Promise.all([
  import("./runtime/daemon/studio-renderer.ts"),
  import("./theme.ts"),
]);
await serveRenderRequests(program, process.argv[2] ?? "");
