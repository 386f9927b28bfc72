declare module "*.wasm" {
  /** With `type: "file"`. */
  const path: string;
  export default path;
}
