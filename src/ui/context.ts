/** How elements get the services: `@consume({ context: clockContext }) clock!: Clock`. */
import { ContextProvider, createContext, type Context } from '@lit/context';
import type { Services } from './services.ts';

const contextOf = <Name extends keyof Services>(name: Name): Context<unknown, Services[Name]> =>
  createContext(name);

export const storeContext = contextOf('store');
export const readyContext = contextOf('ready');
export const clockContext = contextOf('clock');
export const momentContext = contextOf('moment');
export const tickerContext = contextOf('ticker');
export const noticesContext = contextOf('notices');
export const settingsContext = contextOf('settings');
export const boardContext = contextOf('board');
export const soundContext = contextOf('sound');
export const screenLockContext = contextOf('screenLock');
export const installContext = contextOf('install');

/** Gives each service to the elements inside `host` that ask for it. */
export function provideServices(host: HTMLElement, services: Services): void {
  for (const [name, initialValue] of Object.entries<unknown>({ ...services })) {
    new ContextProvider(host, { context: createContext<unknown>(name), initialValue });
  }
}
