/** Where a request comes from. */
import { isIPv6 } from 'node:net';
import { getConnInfo } from '@hono/node-server/conninfo';
import type { Context } from 'hono';

/** Each proxy appends one address; what comes before those, anyone can write. */
export function addressOf(context: Context, proxies: number): string {
  const forwarded = proxies > 0 ? context.req.header('X-Forwarded-For') : undefined;
  return forwarded?.split(',').at(-proxies)?.trim() ?? getConnInfo(context).remote.address ?? '';
}

/** What one client can vary at will is left out: its port, and the last half of an IPv6 address. */
export function networkOf(address: string): string {
  const four = /^(?:::ffff:)?(\d+\.\d+\.\d+\.\d+)(?::\d+)?$/i.exec(address)?.[1];
  if (four) return four;
  const six = /^\[(.+)\](?::\d+)?$/.exec(address)?.[1] ?? address;
  if (!isIPv6(six)) return address;
  const [start = [], end = []] = six.split('::').map((half) => half.split(':').filter(Boolean));
  const groups = [...start, ...Array<string>(8 - start.length - end.length).fill('0'), ...end];
  const prefix = groups.slice(0, 4).map((group) => parseInt(group, 16).toString(16));
  return `${prefix.join(':')}::/64`;
}
