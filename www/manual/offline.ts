/** Asks the site's service worker to keep the manual, which it does only for those who read it. */
export function keepForOffline(address: string): void {
  const { serviceWorker } = navigator;
  // Where there can be no service worker, the manual works all the same, online.
  if (!serviceWorker) return;
  const ask = () => serviceWorker.ready.then(({ active }) => active?.postMessage("keep-manual"));
  serviceWorker.addEventListener("controllerchange", ask);
  serviceWorker.register(address).catch(() => {});
  void ask();
}
