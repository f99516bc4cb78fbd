// A walk through every screen and the main dialogs, in any language.
import { Device, HOUR, MINUTE, NOON } from '../support/device.js';
import { chooseBeforehand, translator } from '../support/translator.js';
import { button, open } from './fixtures.js';
import { test as withSync } from './sync-fixtures.js';

/** The tour needs a server with sync. */
export const test = withSync.extend({
  baseURL: async ({ sync }, use) => {
    await sync.start();
    await use(sync.url);
  },
});

/** All that the tour types is Greek, so that it can be told from the app's own words. */
const [SHORT, LONG] = ['Α', 'Ηλεκτροεγκεφαλογραφήματοςπαρακολούθηση'];
const ROWS = `Задача,Начало,Конец\n${SHORT},03/04/2025 09:00,03/04/2025 10:00\n${LONG},03/05/2025 09:00,?`;

const { records } = new Device()
  .start(SHORT)
  .wait(100 * HOUR)
  .start(LONG);

/** Each stop, and how to get there from the one before. A dialog is closed after its stop. */
function stops(page, t) {
  const control = (id, values) => button(page, t(id, values));
  const visit = async (path, awaited) => {
    await page.goto(`./#/${path}`);
    await awaited.waitFor();
  };
  const dialog = async (opener) => {
    await opener.click();
    await page.getByRole('dialog').waitFor();
  };
  const fromMenu = async (menu, id) => {
    await dialog(control(menu));
    await control(id).click();
  };
  let gameLink;
  return {
    board: () => control('Keep it').waitFor(),
    'session dialog': () => dialog(control('Edit {name}', { name: SHORT })),
    'board dialog': () => dialog(control('Board menu')),
    large: () => visit('large', page.getByText(t('Full screen'), { exact: true })),
    'bad link': () => visit('start', page.getByRole('alert')),
    history: () => visit('history', page.getByRole('searchbox')),
    'interval dialog': () => dialog(page.locator('sw-days li button').first()),
    reports: () => page.getByLabel(t('Reports'), { exact: true }).check(),
    data: () => visit('data', control('Export backup')),
    'erase dialog': () => dialog(control('Erase everything…')),
    'import preview': async () => {
      const file = { name: `${SHORT}.csv`, mimeType: 'text/csv', buffer: Buffer.from(ROWS) };
      await page.getByLabel(t('Import file'), { exact: true }).setInputFiles(file);
      await control('verb|Import').waitFor();
    },
    settings: () => visit('settings', control('Keyboard shortcuts')),
    shortcuts: () => dialog(control('Keyboard shortcuts')),
    'game set-up': () => visit('game', control('Add a player')),
    'game editor': () => visit('game?tc=40/5400+30:1800+30&new', control('Add a player')),
    table: () => visit(`game?tc=600y5x30&players=${SHORT},${LONG}`, control('Start game')),
    'running game': async () => {
      await control('Start game').click();
      await page.clock.fastForward(MINUTE);
      await page.keyboard.press('Space');
      await page.clock.fastForward(MINUTE);
    },
    'paused game': () => control('Pause game').click(),
    'adjust dialog': () => dialog(control('Adjust clocks')),
    'game menu': () => dialog(control('Menu')),
    flag: async () => {
      await control('Resume game').click();
      await page.clock.fastForward(HOUR);
      await control('Play on').waitFor();
    },
    review: async () => {
      await fromMenu('Menu', 'End game');
      await control('Export turns as CSV').waitFor();
    },
    sync: () => visit('sync', control('Create account')),
    'signed in': async () => {
      await page.getByRole('textbox', { name: t('Account'), exact: true }).fill(SHORT);
      await page.getByLabel(t('Passphrase'), { exact: true }).fill(LONG);
      await page.clock.resume();
      await control('Create account').click();
      await page.locator('sw-devices li').waitFor();
    },
    'share dialog': async () => {
      await visit(`game?tc=300&players=${SHORT},${LONG}`, control('Start game'));
      await fromMenu('Menu', 'Share game');
      gameLink = await page.getByLabel(t('Game link'), { exact: true }).inputValue();
    },
    'choice of player': () => visit(gameLink.split('#/')[1], control('verb|Watch')),
    'own phone': async () => {
      await control('Play as {name}', { name: SHORT }).click();
      await control('Start game').waitFor();
    },
  };
}

/** Calls `check` with each stop's name, with everything that is folded unfolded. */
export async function tour(page, language, check) {
  await chooseBeforehand(page, language);
  await open(page, '', { records, time: NOON + 113 * HOUR });
  for (const [name, go] of Object.entries(stops(page, translator(language)))) {
    await go();
    await page.$$eval('details', (all) => all.forEach((one) => (one.open = true)));
    await check(name);
    await page.$$eval('dialog[open]', (all) => all.forEach((one) => one.close()));
  }
}
