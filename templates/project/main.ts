// The daemon reads pictures and style sheets in a separate process, which does not load the rest of the daemon.
if (process.argv[2] === "--picture-job") {
  const { answerPictureJobAndExit } = await import("./runtime/theme/pictures/picture-process-main.ts");
  await answerPictureJobAndExit(process.argv[3] ?? "");
}
await import("./app-code.ts");
if (process.argv[2] === "--study") {
  const { writeAnalysisAndExit } = await import("./runtime/outputs/apps/recolor/analysis/main.ts");
  writeAnalysisAndExit(process.argv[3] ?? "", process.argv[4] ?? "");
}
// A browser starts an extension's native host with the path of the host's manifest, and the extension's id.
if (process.argv[2]?.includes("/native-messaging-hosts/")) {
  const { serveExtensionAndExit } = await import("./runtime/outputs/apps/native-host.ts");
  await serveExtensionAndExit(process.argv[2], process.argv[3] ?? "");
}

const [{ main }, { program }] = await Promise.all([import("./runtime/daemon/main.ts"), import("./theme.ts")]);
void main(program);
