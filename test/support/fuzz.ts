// How long the property tests run. `bun run test:slow` sets FUZZ_LONG, and FUZZ_RUNS gives an exact number.

export const LONG = Boolean(process.env.FUZZ_LONG);

export const fuzzRuns = (quick: number) => Number(process.env.FUZZ_RUNS ?? (LONG ? quick * 8 : quick));
