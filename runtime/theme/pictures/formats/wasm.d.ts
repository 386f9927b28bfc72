declare module "*.wasm" {
  /** The file's path, when it is imported with `type: "file"`. */
  const path: string;
  export default path;
}
