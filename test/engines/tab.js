// A tab in any engine, driven by accessible names with real clicks and keys.
// A browser has `open(url)`, `restart()` and `close()`. A driver has `go`, `run`, `click`, `type`,
// `upload`, `screenshot` and `close`.
import { vi } from 'vitest';

/** Runs in the page: the text and the middle of the visible control or timer with this name. */
function locate(name, scroll) {
  const nameOf = (one) => one.getAttribute('aria-label') ?? (one.labels?.[0] ?? one).textContent;
  const found = [...document.querySelectorAll('a, button, input, [role=timer]')].find(
    (one) => nameOf(one).trim() === name && one.getClientRects().length > 0,
  );
  if (!found) return null;
  if (scroll) found.scrollIntoView({ block: 'center' });
  const { x, y, width, height } = found.getBoundingClientRect();
  return { text: found.textContent, x: Math.round(x + width / 2), y: Math.round(y + height / 2) };
}

export class Tab {
  constructor(driver) {
    Object.assign(this, driver);
  }

  call(work, ...args) {
    return this.run(`(${work})(...${JSON.stringify(args)})`);
  }

  until(work, ...args) {
    return vi.waitUntil(() => this.call(work, ...args), { timeout: 20_000, interval: 100 });
  }

  find(name) {
    return this.until(locate, name, true).catch(async () => {
      throw new Error(`No "${name}" among: ${await this.text()}`);
    });
  }

  async press(name) {
    const { x, y } = await this.find(name);
    await this.click(x, y);
  }

  async fill(name, text) {
    await this.press(name);
    await this.type(text);
  }

  async time(name) {
    return (await this.find(name)).text;
  }

  text() {
    return this.call(() => document.body.innerText);
  }

  saved() {
    return this.until(() => document.querySelector('sw-shell').store.saved);
  }

  /** Moves this page's wall clock forward, as sleep does. */
  skip(ms) {
    return this.call((by) => {
      const { now } = Date;
      Date.now = () => now() + by;
      dispatchEvent(new Event('focus'));
    }, ms);
  }
}
