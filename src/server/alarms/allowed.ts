/** Where the server may post. A device names the address, so without this it could name any. */

/** Google's, Mozilla's, Apple's and Microsoft's. One that starts with a dot is a domain of many. */
const BROWSER_MAKERS = [
  'fcm.googleapis.com',
  'jmt17.google.com',
  'updates.push.services.mozilla.com',
  '.push.apple.com',
  '.notify.windows.com',
];

export function isPushService(endpoint: string, otherOrigins: readonly string[]): boolean {
  if (!URL.canParse(endpoint)) return false;
  const { origin, protocol, host, username, password } = new URL(endpoint);
  if (username || password || !['http:', 'https:'].includes(protocol)) return false;
  if (otherOrigins.includes(origin)) return true;
  const matches = (known: string): boolean =>
    known.startsWith('.') ? host.endsWith(known) : host === known;
  return protocol === 'https:' && BROWSER_MAKERS.some(matches);
}
