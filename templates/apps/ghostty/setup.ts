/** ghostty reads such a file after its usual config, unless it is told to skip that. */
export function configFlag(words: string[]): { flag: string; isAdded: boolean } {
  return {
    flag: "--config-file",
    isAdded: !words.some((word) => /^--config-default-files=(?:false|[0fF])$/.test(word)),
  };
}
