/** Returns the path of the first of these commands that is on the PATH. */
export function findProgram(names: string | readonly string[] | undefined): string | undefined {
  // Bun's default is the PATH that the process started with.
  return [names ?? []].flat().flatMap((name) => Bun.which(name, { PATH: process.env.PATH }) ?? [])[0];
}
