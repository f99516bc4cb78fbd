import { staticHost } from '../support/static-host.js';
import { button, expect, MINUTE, open, saved, test, timer } from './fixtures.js';

test('start and pause act once, say what they did, and can be undone', async ({ page }) => {
  await open(page, '#/start?name=Caf%C3%A9');
  await expect(page.getByRole('status')).toHaveText('Started “Café”');
  await page.clock.fastForward(MINUTE);
  await page.goto('./#/start?name=+CAFE%CC%81+');
  await expect(page.getByRole('status')).toHaveText('“Café” is already running');
  await page.goto('./#/pause');
  await expect(page.getByRole('status')).toHaveText('Paused “Café”');
  await saved(page);
  await page.goBack();
  await page.goBack();
  await page.reload();
  await expect(button(page, 'Start Café')).toBeVisible();
  await button(page, 'Undo').click();
  await page.clock.fastForward(MINUTE);
  await expect(page.getByRole('timer')).toHaveText(['2:00']);
});

test('a bad link names the bad part and changes nothing', async ({ page }) => {
  for (const [hash, cause] of [
    ['#/start', 'no name'],
    ['#/start?name=%20', 'no name'],
    ['#/start?name=%00%E2%80%8B', 'needs a name'],
    ['#/start?name=50%', '“name” has a broken % code'],
    [`#/start?name=${'x'.repeat(201)}`, 'name is too long'],
    ['#/strat?name=A', '“strat”'],
    ['#/../sessions', '“../sessions”'],
  ]) {
    await page.goto('about:blank');
    await page.goto(`./${hash}`);
    await expect(page.getByRole('alert')).toContainText(cause);
    await expect(page.getByText('Add a session')).toBeVisible();
  }
});

test('a link does nothing inside a frame', async ({ page, baseURL }) => {
  const site = await staticHost({
    pages: { '/': `<iframe src="${baseURL}#/start?name=A"></iframe>` },
  });
  await page.goto(site.url);
  const frame = page.frameLocator('iframe');
  await expect(frame.getByRole('alert')).toContainText('frame');
  await expect(frame.getByText('Add a session')).toBeVisible();
  site.stop();
});

test('the bookmarklets work from a page elsewhere with a strict policy', async ({
  page,
  context,
}) => {
  const title = `100% "R&D" #1 + ${'🎉'.repeat(300)}`;
  const app = await staticHost({ path: '/tools/watch/' });
  const site = await staticHost({
    pages: { '/': `<title>${title}</title>` },
    headers: { 'Content-Security-Policy': "default-src 'none'" },
  });
  await page.goto(`${app.url}#/settings`);
  const hrefs = [];
  for (const name of ['Stopwatch', 'Time this page']) {
    hrefs.push(await page.getByRole('link', { name, exact: true }).getAttribute('href'));
  }
  await page.goto(site.url);
  // As a browser runs a bookmark: decoded, in the page, and exempt from its policy.
  const run = async (href) => {
    const opened = context.waitForEvent('page');
    expect(await page.evaluate(decodeURIComponent(href.replace('javascript:', '')))).toBe(
      undefined,
    );
    return opened;
  };
  const plain = await run(hrefs[0]);
  await expect(plain.getByRole('heading', { level: 1 })).toBeVisible();
  expect(await plain.evaluate(() => [window.opener, location.pathname])).toEqual([
    null,
    '/tools/watch/',
  ]);
  const timing = await run(hrefs[1]);
  await expect(button(timing, `Pause ${[...title].slice(0, 199).join('')}…`)).toBeVisible();
  app.stop();
  site.stop();
});

test('the mini view shows the board and pauses it', async ({ page }) => {
  await page.goto('./#/start?name=A');
  await button(page, 'Board menu').click();
  await button(page, 'Mini view').click();
  const inMini = (read) => page.evaluate(`(${read})(documentPictureInPicture.window?.document)`);
  await expect
    .poll(() => inMini((mini) => mini?.querySelector('[role=timer]')?.textContent))
    .toMatch(/^0:0[1-9]$/);
  expect(
    await inMini((mini) => getComputedStyle(mini.querySelector('.session')).backgroundColor),
  ).toBe('rgb(106, 171, 255)');
  await inMini((mini) => mini.querySelector('button').click());
  await expect(button(page, 'Start A')).toBeVisible();
  await expect(timer(page, 'A')).not.toHaveText('0:00');
});

test('the Sync screen is shown as part of Settings', async ({ page }) => {
  await open(page, '#/sync');
  await expect(page.locator('nav [aria-current=page]')).toHaveText('Settings');
});
