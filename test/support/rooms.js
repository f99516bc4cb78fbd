// A shared game's room by plain requests, as docs/sharing.md describes it.
import { Client, hex } from './sync-api.js';

class Phone extends Client {
  fetch(path, init) {
    return super.fetch(`room/${path}`, init);
  }
}

export async function openRoom(host) {
  const room = { id: hex(16), proof: hex(32) };
  await host.ok('rooms', room);
  return { ...room, url: host.url };
}

export const phoneIn = ({ id, proof, url }, through = url) =>
  new Phone(through, { tokens: { access: `${id}.${proof}.${hex(16)}` } });
