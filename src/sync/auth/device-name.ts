/** What to call this device in the account's list. In each table, the first match stands. */

const BROWSERS = [
  [/Edg/, 'Edge'],
  [/Firefox|FxiOS/, 'Firefox'],
  [/Chrom|CriOS/, 'Chrome'],
  [/AppleWebKit/, 'Safari'],
] as const;

const SYSTEMS = ['iPhone', 'iPad', 'Android', 'Windows', 'Mac', 'Linux'];

export function deviceName(): string {
  const { userAgent } = navigator;
  const browser = BROWSERS.find(([pattern]) => pattern.test(userAgent))?.[1] ?? 'Browser';
  const app = matchMedia('(display-mode: standalone)').matches ? 'Installed app' : browser;
  const system = SYSTEMS.find((name) => userAgent.includes(name));
  return system ? `${app} on ${system}` : app;
}
