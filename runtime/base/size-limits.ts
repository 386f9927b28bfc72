const MIB = 1024 * 1024;

/** A text file, or a rendered config. */
export const MAX_FILE_SIZE = 4 * MIB;
/** A value, a line, or an expanded variable. */
export const MAX_VALUE_SIZE = MIB;
/** Levels of `source`, `imports`, `extends` or nesting. */
export const MAX_DEPTH = 32;
export const MAX_PIXELS = 100_000_000;

export const FILE_LIMIT_TEXT = "is over the limit of 4 MiB";
export const VALUE_LIMIT_TEXT = "is over the limit of 1 MiB";
export const DEPTH_LIMIT_TEXT = `is over the limit of ${MAX_DEPTH} levels`;
