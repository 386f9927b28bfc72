// Makes builds in this process use uncompiled.ts. It must be loaded before the command line is.

Bun.plugin({
  name: "uncompiled daemons",
  setup(build) {
    build.onLoad({ filter: /\/codegen\/generate\.ts$/ }, () => ({
      contents: `export { generate } from ${JSON.stringify(`${import.meta.dir}/uncompiled.ts`)};`,
      loader: "ts",
    }));
  },
});
