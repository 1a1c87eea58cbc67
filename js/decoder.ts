// The build bundles this file, so that the package has no dependencies.
export { TextDecoder } from "@exodus/bytes/encoding.js";
