/**
 * What this device is called on the server, in one form whatever the language. In each table, the
 * first match stands.
 */

const BROWSERS = [
  [/Edg/, 'Edge'],
  [/Firefox|FxiOS/, 'Firefox'],
  [/Chrom|CriOS/, 'Chrome'],
  [/AppleWebKit/, 'Safari'],
] as const;

const SYSTEMS = ['iPhone', 'iPad', 'Android', 'Windows', 'Mac', 'Linux'];

// eslint-disable-next-line own/no-bare-text -- stored on the server, and put in words where it is shown
export const INSTALLED = 'Installed app';
export const UNKNOWN_BROWSER = 'Browser';

export function deviceName(): string {
  const { userAgent } = navigator;
  const browser = BROWSERS.find(([pattern]) => pattern.test(userAgent))?.[1] ?? UNKNOWN_BROWSER;
  const app = matchMedia('(display-mode: standalone)').matches ? INSTALLED : browser;
  const system = SYSTEMS.find((name) => userAgent.includes(name));
  return system ? `${app} on ${system}` : app;
}

/** The parts of such a name, for a screen to put in its own words. */
export function readDeviceName(name: string): { app: string; system: string | undefined } {
  const system = SYSTEMS.find((one) => name.endsWith(` on ${one}`));
  return { app: system ? name.slice(0, -` on ${system}`.length) : name, system };
}
