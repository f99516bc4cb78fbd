// Firefox through WebDriver BiDi. See tab.js for what a browser and its tabs offer.
import { execSync } from 'node:child_process';
import puppeteer from 'puppeteer-core';
import { Tab } from './tab.js';

const findFirefox = () =>
  process.env.FIREFOX_PATH ??
  String(execSync('command -v firefox-esr || command -v firefox')).trim();

export async function launchFirefox(profile) {
  const start = () =>
    puppeteer.launch({ browser: 'firefox', executablePath: findFirefox(), userDataDir: profile });
  let browser = await start();
  return {
    async open(url) {
      const page = await browser.newPage();
      await page.setViewport({ width: 500, height: 844 });
      await page.goto(url);
      const front = (work) => page.bringToFront().then(work);
      return new Tab({
        go: (address) => page.goto(address),
        run: (script) => front(() => page.evaluate(script)),
        click: (x, y) => front(() => page.mouse.click(x, y)),
        type: (text) => front(() => page.keyboard.type(text)),
        upload: async (path) => (await page.$('input[type=file]')).uploadFile(path),
        screenshot: () => page.screenshot(),
        close: () => page.close(),
      });
    },
    async restart() {
      await browser.close();
      browser = await start();
    },
    close: () => browser.close(),
  };
}
