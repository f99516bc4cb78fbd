// Reading and writing the app's IndexedDB from outside, through a page on its origin.

/** Every key and value, with maps as `{ $map }` and sets as `{ $set }`. */
export const dumpDatabase = (page, wanted = /./) =>
  page
    .evaluate(async (pattern) => {
      const done = (request) =>
        new Promise((resolve, reject) => {
          request.onsuccess = () => resolve(request.result);
          request.onerror = () => reject(request.error);
        });
      const database = await done(indexedDB.open('stopwatch'));
      const store = database.transaction('log').objectStore('log');
      const [keys, values] = await Promise.all([done(store.getAllKeys()), done(store.getAll())]);
      database.close();
      const plain = (_, value) =>
        value instanceof Map
          ? { $map: [...value] }
          : value instanceof Set
            ? { $set: [...value] }
            : value;
      const entries = Object.fromEntries(
        keys.flatMap((key, index) => (pattern.test(key) ? [[key, values[index]]] : [])),
      );
      return JSON.stringify(entries, plain);
    }, wanted)
    .then(JSON.parse);

/** Puts the entries, deleting those whose value is null. */
export const writeDatabase = (page, entries) =>
  page.evaluate(async (json) => {
    const request = indexedDB.open('stopwatch');
    request.onupgradeneeded = () => request.result.createObjectStore('log');
    await new Promise((resolve) => (request.onsuccess = resolve));
    const revive = (_, value) => {
      // In the first release's summary, what runs is the very object that is among the intervals.
      value?.running?.forEach(({ id }, key) => value.running.set(key, value.intervals.get(id)));
      return value?.$map ? new Map(value.$map) : value?.$set ? new Set(value.$set) : value;
    };
    const entries = JSON.parse(json, revive);
    const transaction = request.result.transaction('log', 'readwrite');
    for (const [key, value] of Object.entries(entries)) {
      if (value === null) transaction.objectStore('log').delete(key);
      else transaction.objectStore('log').put(value, key);
    }
    await new Promise((resolve) => (transaction.oncomplete = resolve));
    request.result.close();
  }, JSON.stringify(entries));

/** The records in a dump. */
export const recordsOf = (dump) =>
  Object.entries(dump).flatMap(([key, value]) => (/^(new|old):/.test(key) ? value : []));
