/** The app's own folder, unless the page names another server. It ends in a slash. */
export function serverAddress(): string {
  const named = document.querySelector<HTMLMetaElement>('meta[name="sync-server"]')?.content;
  return new URL(named ? named.replace(/\/?$/, '/') : './', location.href).href;
}
