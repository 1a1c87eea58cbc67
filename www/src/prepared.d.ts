/** Made by the real converter when the site is built, so that the page need not wait for the wasm. */
declare module "virtual:prepared" {
  export const formats: import("./engine/protocol.ts").Format[];
  export const prepared: import("./engine/scheduler.ts").Prepared;
}
