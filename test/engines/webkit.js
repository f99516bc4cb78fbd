// WebKitGTK through W3C WebDriver, on a virtual display. See tab.js for what it offers.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { vi } from 'vitest';
import { freePort } from '../support/free-port.js';
import { Tab } from './tab.js';

export async function launchWebKit() {
  const port = await freePort();
  const driver = spawn(
    'xvfb-run',
    ['-a', '-s', '-screen 0 1280x1024x24', 'WebKitWebDriver', `--port=${port}`],
    {
      detached: true,
      stdio: 'ignore',
    },
  );
  await once(driver, 'spawn');
  const stop = () => process.kill(-driver.pid);
  process.once('exit', stop);

  let base = `http://127.0.0.1:${port}`;
  const send = async (method, path, body) => {
    const response = await fetch(base + path, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  };
  await vi.waitFor(() => send('GET', '/status'), { timeout: 30_000, interval: 100 });
  base += `/session/${(await send('POST', '/session', { capabilities: {} })).sessionId}`;
  const blank = await send('GET', '/window');
  const windows = new Set();

  async function open(url) {
    await send('POST', '/window', { handle: blank });
    const { handle } = await send('POST', '/window/new', { type: 'window' });
    const inWindow = async (...request) => {
      await send('POST', '/window', { handle });
      return send(...request);
    };
    const act = (source) => inWindow('POST', '/actions', { actions: [source] });
    const tab = new Tab({
      go: (address) => inWindow('POST', '/url', { url: address }),
      run: (script) => inWindow('POST', '/execute/sync', { script: `return ${script}`, args: [] }),
      click: (x, y) =>
        act({
          id: 'mouse',
          type: 'pointer',
          actions: [
            { type: 'pointerMove', x, y },
            { type: 'pointerDown', button: 0 },
            { type: 'pointerUp', button: 0 },
          ],
        }),
      type: (text) =>
        act({
          id: 'keys',
          type: 'key',
          actions: [...text].flatMap((value) =>
            ['keyDown', 'keyUp'].map((type) => ({ type, value })),
          ),
        }),
      upload: async (text) => {
        const input = await inWindow('POST', '/element', {
          using: 'css selector',
          value: '[type=file]',
        });
        await send('POST', `/element/${Object.values(input)[0]}/value`, { text });
      },
      screenshot: async () => Buffer.from(await inWindow('GET', '/screenshot'), 'base64'),
      close: () => windows.delete(tab) && inWindow('DELETE', '/window'),
    });
    windows.add(tab);
    await inWindow('POST', '/window/rect', { width: 500, height: 900 });
    await tab.go(url);
    return tab;
  }

  return {
    open,
    // WebKit keeps an automated session's storage in memory, so only its windows can be closed.
    async restart() {
      for (const tab of [...windows]) await tab.close();
    },
    async close() {
      await send('DELETE', '').finally(stop);
      process.off('exit', stop);
    },
  };
}
