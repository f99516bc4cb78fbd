import { readFile } from 'node:fs/promises';
import { start as startClock } from '../../src/core/game/play/actions.ts';
import { started } from '../fixtures/clock-games.js';
import {
  button,
  expect,
  expectAccessible,
  HOUR,
  launchProfile,
  MINUTE,
  NOON,
  open,
  saved,
  SECOND,
  test,
  timer,
} from './fixtures.js';
import { dumpDatabase } from '../support/database.js';

const TWELVE = [...'ABCDEFGHIJKL'].map((letter) => `Player${letter}`);

async function start(page, query) {
  await open(page, `#/game?${query}`);
  await button(page, 'Start game').click();
}

async function turn(page, name, ms) {
  await page.clock.fastForward(ms);
  await timer(page, name).click();
}

async function choose(page, item) {
  await button(page, 'Menu').click();
  await button(page.getByRole('dialog'), item).click();
}

const expectTimes = (page, ...times) => expect(page.getByRole('timer')).toHaveText(times);
const field = (page, label) => page.getByLabel(label, { exact: true });

test('a standard game runs after three taps, and can be paused and undone', async ({ page }) => {
  await open(page);
  await page.getByRole('link', { name: 'Game' }).click();
  await button(page, '3+2 Blitz').click();
  await timer(page, 'Black').click();
  await turn(page, 'White', 10 * SECOND);
  await expect(page.getByRole('status')).toHaveText('Black to move');
  await turn(page, 'White', 3 * SECOND);
  await expectTimes(page, '2:54', '2:59');

  await button(page, 'Undo').click();
  await expectTimes(page, '2:49', '3:02');
  await button(page, 'Pause game').click();
  await turn(page, 'White', HOUR);
  await button(page, 'Resume game').click();
  await page.clock.fastForward(9 * SECOND);
  await expectTimes(page, '2:40', '3:02');

  await turn(page, 'White', 0);
  await page.clock.fastForward(2 * SECOND);
  await button(page, 'Pause game').click();
  await page.clock.fastForward(HOUR);
  await button(page, 'Undo').click();
  await expectTimes(page, '2:38', '3:02');
  await button(page, 'Pass').click();
  await button(page, 'Resume game').click();
  await choose(page, 'End game');
  await page.clock.fastForward(HOUR);
  await expect(button(page, 'Continue this game')).toBeVisible();
  await button(page, 'Undo').click();
  await expect(button(page, 'Pause game')).toBeVisible();
  await page.clock.fastForward(2 * SECOND);
  await expectTimes(page, '2:38', '3:00');
});

test('a game outlives the browser, and its flag falls meanwhile', async ({ baseURL }, info) => {
  const visit = async (time, hash, act) => {
    const browser = await launchProfile(info.outputPath('profile'), baseURL);
    const [page] = browser.pages();
    await open(page, hash, { time });
    await act(page);
    await saved(page);
    await browser.close();
  };
  await visit(NOON, '#/game?tc=300+5&players=Ann,Bob', async (page) => {
    await button(page, 'Start game').click();
    await turn(page, 'Ann', 20 * SECOND);
    await saved(page);
    await page.reload();
    await expect(button(page, 'Pause game')).toBeVisible();
  });
  await visit(NOON + 325 * SECOND - 4, '', (page) => expectTimes(page, '4:50', '0:00.1'));
  await visit(NOON + 9 * HOUR, '', async (page) => {
    await expect(page.getByText('Out of time')).toBeVisible();
    await timer(page, 'Bob').click();
    await expectTimes(page, '4:50', '0:00.0');
    await button(page, 'Play on').click();
    await turn(page, 'Bob', MINUTE);
    await page.clock.fastForward(10 * SECOND);
    await expectTimes(page, '4:40', '0:00.0');
  });
});

test('Undo in the set-up leaves the sessions alone', async ({ page }) => {
  await open(page, '#/start?name=Work');
  await button(page, 'Pause Work').click();
  await page.getByRole('link', { name: 'Game' }).click();
  await expect(page.getByRole('heading', { name: 'Players' })).toBeVisible();
  await expect(button(page, 'Undo')).toBeDisabled();
});

test('no link, good or bad, loses the game in progress', async ({ page }) => {
  await start(page, 'tc=30&players=Ann,Bob');
  await page.clock.fastForward(10 * SECOND);
  await page.goto('./#/game?tcc=60');
  await expect(page.getByRole('alert')).toContainText('“tcc”');
  await page.goto('./#/game?tc=40/60:oops');
  await expect(page.getByRole('alert')).toContainText('“oops” cannot be read');
  await expectTimes(page, '0:20', '0:30');

  await page.goto('./#/game?tc=60');
  await timer(page, 'Black').click();
  await page.getByRole('link', { name: 'Back to that game' }).click();
  await expectTimes(page, '0:20', '0:30');

  await page.goto('./#/game?tc=60');
  await button(page, 'Start game').click();
  await page.clock.fastForward(45 * SECOND);
  await expectTimes(page, '0:15', '1:00');
  await expect(page.getByText('Out of time')).toBeHidden();

  await choose(page, 'New game');
  await expect(page.getByRole('link', { name: / v / })).toHaveCount(1);
  await page.getByRole('link', { name: 'Ann v Bob' }).click();
  await button(page, 'Continue this game').click();
  await button(page, 'Resume game').click();
  await expectTimes(page, '0:20', '0:30');
});

test('two tabs play one game', async ({ page, context }) => {
  await start(page, 'tc=60');
  await saved(page);
  const other = await context.newPage();
  await other.goto('./#/game');
  await expect(button(other, 'Pause game')).toBeVisible();
  await turn(other, 'White', 5 * SECOND);
  await expect(page.getByText('Move 2')).toBeVisible();
  await turn(page, 'Black', 7 * SECOND);
  await expect(other.getByText('Move 2')).toHaveCount(2);
  await expectTimes(other, '0:55', '0:53');
});

test('the editor makes a game with odds, saves it, and a rematch keeps them', async ({ page }) => {
  await open(page, '#/game');
  await field(page, 'Name of player 1').fill('Tal, M.');
  await field(page, 'Name of player 2').fill('<i>Bob');
  await page.getByRole('checkbox', { name: 'Time odds' }).check();
  const bob = page.getByRole('group', { name: '<i>Bob' });
  await bob.getByRole('combobox', { name: 'Method' }).selectOption('Byo-yomi');
  await field(bob, 'Minutes').fill('0');
  await field(bob, 'Periods').fill('0');
  await button(page, 'Set the clock').click();
  await expect(page.getByRole('alert')).toContainText('<i>Bob: The number of periods');
  await field(bob, 'Periods').fill('3');
  await expect(page.getByText('<i>Bob: No main time. Then 3 periods of 30 seconds.')).toBeVisible();

  await button(page, 'Save preset').click();
  await field(page, 'Preset name').fill('Lesson');
  await button(page, 'Save').click();
  await saved(page);
  await page.reload();
  await button(page, 'Lesson with odds').click();
  await timer(page, 'Tal, M.').click();
  await page.clock.fastForward(31 * SECOND);
  await expectTimes(page, '3:02', '0:29');
  await expect(page.getByText('2 periods left')).toBeVisible();

  await choose(page, 'Rematch');
  await expectTimes(page, '3:02', '0:30');
  await expect(page.locator('[data-phase=ready]')).toContainText('Tal, M.');
  await choose(page, 'Swap sides');
  await expect(page.locator('[data-phase=ready]')).toContainText('<i>Bob');
  await expectTimes(page, '3:02', '0:30');

  await page.clock.fastForward(HOUR);
  await page.getByRole('link', { name: 'Back to that game' }).click();
  await expect(button(page, 'Resume game')).toBeVisible();
  await expectTimes(page, '3:02', '0:29');
});

test('the copied link opens the same set-up', async ({ page, context, baseURL }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await open(page, '#/game');
  await page.getByRole('combobox', { name: 'Method' }).selectOption('Stages');
  await page.getByRole('radio', { name: 'At zero' }).check();
  await button(page, 'Copy link').click();
  await expect(page.getByRole('status')).toContainText('Copied');
  const link = await page.evaluate(() => navigator.clipboard.readText());
  expect(link).toBe(new URL('#/game?tc=40/5400+30:1800+30&stage=zero', baseURL).href);
  await page.goto(link);
  await expectTimes(page, '1:30:30', '1:30:30');
});

test('a clock is corrected while paused, and a bad correction changes nothing', async ({
  page,
}) => {
  await start(page, 'tc=300');
  await choose(page, 'Adjust clocks');
  await field(page, 'Bonus').fill('30');
  await expect(field(page, 'Bonus')).toHaveAccessibleDescription('30 minutes');
  await field(page, 'Bonus').fill('30 s');
  await expect(page.getByText('White: from 5:00 to 5:30')).toBeVisible();
  await page.getByRole('combobox', { name: 'Player' }).selectOption('Black');
  await field(page, 'Time left').fill('4:00');
  await field(page, 'Moves made').fill('many');
  await field(page, 'Penalty').fill('30 s');
  await button(page, 'Apply').click();
  await expect(page.getByRole('alert')).toContainText('“many”');
  await field(page, 'Moves made').fill('7');
  await button(page, 'Apply').click();
  await expectTimes(page, '5:30', '3:30');
  await expect(page.getByText('Move 8')).toBeVisible();
  await expect(button(page, 'Resume game')).toBeVisible();
});

test('four players pass, drop out, change order, and go on after a flag', async ({ page }) => {
  const status = page.getByRole('status');
  await start(page, 'tc=60&players=Ann,Bob,Cy,Di');
  await button(page, 'Pass').click();
  await expect(status).toHaveText('Bob to move');
  await choose(page, 'Players');
  await button(page, 'Drop out: Bob').click();
  await button(page, 'Move Di earlier').press('Enter');
  await expect(button(page, 'Move Di earlier')).toBeFocused();
  await button(page, 'Give turn to Ann').click();
  await button(page, 'Close').click();
  await turn(page, 'Ann', 5 * SECOND);
  await page.clock.fastForward(2 * MINUTE);
  await expect(status).toHaveText('Di’s flag has fallen');
  await button(page, 'Resume game').click();
  await turn(page, 'Cy', 10 * SECOND);
  await expect(status).toHaveText('Ann to move');
  await expectTimes(page, '0:55', '1:00', '0:00.0', '0:50');
});

test('a group begins with a tap, gives the turn at the table, and plays rounds', async ({
  page,
}) => {
  const status = page.getByRole('status');
  await open(page, '#/game?tc=-&rounds=on&players=Ann,Bob,Cy');
  await timer(page, 'Bob').click();
  await turn(page, 'Ann', 10 * SECOND);
  await button(page, 'Give turn to Ann').click();
  for (const name of ['Ann', 'Bob', 'Cy']) {
    await expect(status).toHaveText(`${name} to move`);
    await page.clock.fastForward(10 * SECOND);
    await button(page, 'Pass').click();
  }
  await page.clock.fastForward(5 * MINUTE);
  await page.getByRole('combobox', { name: 'Next order' }).selectOption('As passed');
  await button(page, 'Start round 2').click();
  await expect(status).toHaveText('Round 2. Ann to move');
  await expectTimes(page, '0:10', '0:20', '0:10');
  await choose(page, 'End game');
  await expect(page.getByRole('listitem').filter({ hasText: '%' })).toHaveText([
    /25%/,
    /50%/,
    /25%/,
  ]);
  await expect(page.getByText('Between rounds, on nobody’s clock: 5:00')).toBeVisible();

  await page.getByRole('link', { name: 'All games' }).click();
  await button(page.getByRole('group', { name: 'Recent players' }), 'Cy').click();
  await expect(button(page, 'Colour of player 1: green')).toBeVisible();
});

test('slips of the finger change nothing', async ({ page }) => {
  const centreOf = async (locator) => {
    const { x, y, width, height } = await locator.boundingBox();
    return [x + width / 2, y + height / 2];
  };
  await open(page, '#/game');
  await field(page, 'Name of player 1').fill('Ann');
  const preset = await centreOf(button(page, '1+0 Bullet'));
  await page.mouse.click(...preset);
  await timer(page, 'Ann').waitFor({ state: 'attached' });
  await page.mouse.click(...preset);
  await expect(button(page, 'Start game')).toBeVisible();
  await page.goBack();
  await expect(field(page, 'Name of player 1')).toHaveValue('Ann');

  await page.goForward();
  await button(page, 'Start game').click();
  const pause = await centreOf(button(page, 'Pause game'));
  await page.clock.fastForward(MINUTE);
  await button(page, 'Play on').hover();
  await page.mouse.click(...pause);
  await expect(button(page, 'Play on')).toBeVisible();
});

test('a finished game has figures, charts and a CSV, and can be deleted', async ({ page }) => {
  const game = started('tc=60&players=Ann,=Bob', NOON - 20_000).turns(2000, 5500, 7000, 4500);
  await open(page, '#/game', { records: game.records });
  await choose(page, 'End game');
  const ann = page.locator('section', {
    has: page.getByRole('heading', { name: 'Ann', exact: true }),
  });
  await expect(ann.getByRole('definition')).toHaveText(['2', '0:10', '0:04.5', '0:07.0']);
  await expect(ann.getByRole('img', { name: 'Time per move of Ann, over 3 turns' })).toBeVisible();
  await expect(ann.getByRole('img', { name: 'Time left of Ann, from 1:00 to 0:50' })).toBeVisible();

  const download = page.waitForEvent('download');
  await button(page, 'Export turns as CSV').click();
  expect((await readFile(await (await download).path(), 'utf8')).split('\r\n')).toEqual([
    '\uFEFFturn,player,move,seconds,clock,ended',
    '1,Ann,1,2,58,move',
    "2,'=Bob,1,5.5,54.5,move",
    '3,Ann,2,7,51,move',
    "4,'=Bob,2,4.5,50,move",
    '5,Ann,3,1,50,unfinished',
    '',
  ]);

  await button(page, 'Delete').click();
  await expect(page.getByRole('heading', { name: 'Players' })).toBeVisible();
  await expect(page.getByRole('heading', { name: 'Past games' })).toBeHidden();
  await button(page, 'Undo').click();
  await page.getByRole('link', { name: 'Ann v =Bob' }).click();
  await button(page, 'Erase…').click();
  await button(page, 'Erase for good').click();
  await expect(page.getByRole('status')).toHaveText('Erased “Game (1+0), today”');
  expect(JSON.stringify(await dumpDatabase(page))).not.toContain('Ann');
});

test('a long game comes back from the summary, and after its end from history', async ({
  page,
}) => {
  const game = started('tc=600+1', NOON - 1000 * SECOND).turns(...Array(1000).fill(SECOND));
  await open(page, '#/game', { records: game.records });
  await turn(page, 'White', 11 * SECOND);
  await saved(page);
  await page.reload();
  await expectTimes(page, '9:51', '10:01');
  await choose(page, 'End game');
  await saved(page);
  await page.reload();
  await expect(page.getByRole('img', { name: 'of White, over 501 turns' })).toBeVisible();
  await button(page, 'Continue this game').click();
  await expectTimes(page, '9:51', '10:01');
});

test.describe('by touch', () => {
  test.use({ hasTouch: true });

  test('a turn ends on contact, and a resting finger blocks nothing', async ({ page, context }) => {
    await start(page, 'tc=60');
    const devtools = await context.newCDPSession(page);
    const touch = (...touchPoints) =>
      devtools.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints });
    const resting = { id: 1, x: 1, y: 842 };
    await touch(resting);
    await expect(page.getByRole('status')).toHaveText('Black to move');
    await touch(resting, { id: 2, x: 388, y: 1 });
    await expect(page.getByRole('status')).toHaveText('White to move');
  });
});

test('“Not saved” shows on the table, and lets a press through', async ({ page }) => {
  await open(page, '#/game?tc=60');
  await expectTimes(page, '1:00', '1:00');
  await page.evaluate(() => (IDBObjectStore.prototype.put = null));
  await timer(page, 'White').click();
  const banner = page.getByText('Not saved');
  await expect(banner).toBeVisible();
  const { x, y } = await banner.boundingBox();
  await page.mouse.click(x + 5, y + 5);
  await expect(page.getByRole('status')).toHaveText('White to move');
});

test('the table fits any screen, and two players face each other', async ({ page }) => {
  const cutOff = () =>
    page.evaluate(() =>
      [...document.querySelectorAll('.face *, .between button')].flatMap((element) => {
        const box = element.getBoundingClientRect();
        const room = element.closest('.side, .game-table').getBoundingClientRect();
        const inside =
          ['left', 'top'].every((edge) => box[edge] >= room[edge]) &&
          ['right', 'bottom'].every((edge) => box[edge] <= room[edge]);
        const whole = element.scrollWidth <= element.clientWidth + 1;
        const big = element.localName !== 'button' || box.height >= 44;
        return box.width === 0 || (inside && whole && big) ? [] : [element.textContent.trim()];
      }),
    );
  const uncovered = () =>
    page.evaluate(() => {
      const areaOf = ({ offsetWidth, offsetHeight }) => offsetWidth * offsetHeight;
      const parts = [...document.querySelectorAll('.side, .between')];
      return 1 - parts.reduce((sum, part) => sum + areaOf(part), 0) / (innerWidth * innerHeight);
    });
  await open(page);
  for (const players of [12, 5, 4, 2].map((count) => TWELVE.slice(0, count))) {
    await page.goto(`./#/game?tc=40/360000d30:60&players=${players}`);
    await expect(page.getByRole('timer')).toHaveCount(players.length);
    for (const [width, height] of [
      [844, 390],
      [320, 568],
    ]) {
      await page.setViewportSize({ width, height });
      expect(await cutOff()).toEqual([]);
      expect(await uncovered()).toBeLessThan(0.02);
    }
  }
  const [near, far] = [page.locator('.side').first(), page.locator('.side').last()];
  await expect(far).toHaveCSS('rotate', '180deg');
  expect((await far.boundingBox()).y).toBe(0);
  await page.setViewportSize({ width: 844, height: 390 });
  await expect(far).toHaveCSS('rotate', 'none');
  expect([await near.boundingBox(), await far.boundingBox()]).toMatchObject([
    { x: 0, y: 0, width: 422 },
    { x: 422, y: 0, width: 422 },
  ]);
});

test('the set-up, the table, its dialogs and the review are accessible', async ({ page }) => {
  await page.clock.install();
  await page.goto('./#/game?tc=9/60+1:30,60y3x9,20&players=Ann,Bob,Cy&new');
  await expect(button(page, 'Set the clock')).toBeVisible();
  await expectAccessible(page);
  await page.goto('./#/game?tc=20,9000,9000,9000&players=Ann,Bob,Cy,Di');
  await button(page, 'Start game').click();
  await page.clock.fastForward(MINUTE);
  await button(page, 'Resume game').click();
  await expectAccessible(page);
  await button(page, 'Menu').click();
  await expectAccessible(page);
  await button(page, 'Players').click();
  await expectAccessible(page);
  await button(page.getByRole('dialog', { name: 'Players' }), 'Close').click();
  await choose(page, 'Adjust clocks');
  await expectAccessible(page);
  await page.keyboard.press('Escape');
  await choose(page, 'End game');
  await expect(button(page, 'Continue this game')).toBeVisible();
  await expectAccessible(page);
});

test('Show all lists the past games that the summary leaves out', async ({ page }) => {
  const players = started('tc=300');
  for (let count = 0; count < 25; count++) players.wait(SECOND).setUp('tc=300').do(startClock);
  await open(page, '#/game?new', { records: players.records, time: players.now });
  await page.getByRole('button', { name: /^Show all/ }).click();
  await expect(page.locator('.past-games li')).toHaveCount(25);
});
