// Timing a page until it works.

export const NAME_FIELD = 'form.add input, [aria-label="Session name"]';

/** Makes the page note, on each load, the moment at which such an element exists. */
export const watchFor = (page, selector) =>
  page.addInitScript((sought) => {
    window.ready = new Promise((resolve) => {
      new MutationObserver((_, observer) => {
        if (!document.querySelector(sought)) return;
        resolve(performance.now());
        observer.disconnect();
      }).observe(document, { childList: true, subtree: true });
    });
  }, selector);

export async function timeToReady(page, url) {
  await page.goto('about:blank');
  await page.goto(url);
  return page.evaluate(() => window.ready);
}
