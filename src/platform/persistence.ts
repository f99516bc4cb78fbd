/** Asking the browser not to clear the app's storage when space runs low. */

export type Persistence = 'granted' | 'refused' | 'unsupported';

/** The browser's answer. With `ask`, it is asked anew, and may ask the person. */
export async function persistence(ask: boolean): Promise<Persistence> {
  try {
    const { storage } = navigator;
    return (await (ask ? storage.persist() : storage.persisted())) ? 'granted' : 'refused';
  } catch {
    return 'unsupported';
  }
}
