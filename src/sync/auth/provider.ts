/** The trip to an OpenID Connect provider and back. The tab keeps what it needs meanwhile. */
import * as v from 'valibot';
import { fromJson, type Http } from '../http.ts';
import { Identity, ProviderFlow } from '../protocol.ts';

const KEY = 'stopwatch.sync.trip';

const Trip = v.object({ flow: v.string(), screen: v.string() });

export async function leaveForProvider(http: Http): Promise<void> {
  const options = { body: { redirect: new URL('./', location.href).href }, anonymous: true };
  const { url, flow } = await http.json('api/auth/provider/start', ProviderFlow, options);
  sessionStorage.setItem(KEY, JSON.stringify({ flow, screen: location.hash }));
  location.assign(url);
}

/** If this page is the way back: takes the code out of the address and shows the screen left. */
export async function returnFromProvider(http: Http): Promise<Identity | undefined> {
  const trip = fromJson(Trip, sessionStorage.getItem(KEY) ?? '');
  sessionStorage.removeItem(KEY);
  if (!trip || location.search === '') return undefined;
  const { href: url, hash, pathname } = location;
  history.replaceState(null, '', pathname + trip.screen);
  if (hash !== trip.screen) dispatchEvent(new HashChangeEvent('hashchange'));
  const options = { body: { url, flow: trip.flow }, anonymous: true };
  return http.json('api/auth/provider/finish', Identity, options);
}
