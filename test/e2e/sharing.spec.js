// One game on several phones, through a real server.
import {
  button,
  choose,
  joinGame,
  press,
  shareGame,
  timer,
  turnOf,
  turnsOn,
} from '../support/shared-game.js';
import { expect, expectAccessible, test as alone } from './fixtures.js';
import { enter, test } from './sync-fixtures.js';

const namesOn = (page) =>
  page.evaluate(async () => {
    const { sessions } = (await document.querySelector('sw-shell').store.history()).state;
    return [...sessions.values()].map(({ name }) => name);
  });

test('phones whose clocks disagree play one game, through every interruption', async ({
  sync,
  newDevice,
}) => {
  // Four browsers and a server share two cores.
  test.slow();
  await sync.start();
  const host = await enter(await newDevice(), 'Create account');
  await host.goto('./#/start?name=Private');
  await host.goto('./#/game?tc=60&players=Earlier,Game');
  await button(host, 'Start game').click();
  const link = await shareGame(host, 'tc=300&players=Ann,Bob,Cy');
  const ann = await newDevice({ time: Date.now() + 600_000 });
  const bob = await newDevice({ time: Date.now() - 600_000 });
  await joinGame(ann, link, 'Play as Ann');
  await joinGame(bob, link, 'Play as Bob');
  await expect(host.getByText('Connected: the host, Ann, Bob')).toBeVisible();
  expect(await namesOn(ann)).toEqual(['Ann', 'Bob', 'Cy']);

  await button(host, 'Start game').click();
  await turnOf(ann, 'Ann');
  await expect(timer(bob, 'Ann')).toHaveText(/^(5:00|4:5\d)$/);
  await expectAccessible(bob);
  await press(ann, 'Ann');
  await turnOf(bob, 'Bob');

  await test.step('a press made offline survives a reload, and counts once with the table’s', async () => {
    await bob.context().setOffline(true);
    await expect(bob.getByRole('alert')).toContainText('Not connected');
    await press(bob, 'Bob');
    await press(host, 'Bob');
    await bob.route('**/api/**', (route) => route.abort());
    await bob.context().setOffline(false);
    await bob.reload();
    await turnOf(bob, 'Cy');
    await bob.unroute('**/api/**');
    await expect.poll(async () => (await turnsOn(host)).Bob).toEqual((await turnsOn(bob)).Bob);
    await turnOf(host, 'Cy');
    await button(host, 'Undo').click();
    await Promise.all([host, ann, bob].map((page) => turnOf(page, 'Bob')));
  });

  await test.step('the server restarts', async () => {
    await sync.stop();
    await press(bob, 'Bob');
    await sync.start();
    await turnOf(ann, 'Cy');
    await button(ann, 'Pause game').click();
    for (const page of [host, bob]) await expect(button(page, 'Resume game')).toBeVisible();
    for (const page of [host, bob]) {
      await expect(async () => expect(await turnsOn(page)).toEqual(await turnsOn(ann))).toPass();
    }
  });

  await test.step('a rematch keeps the seats, and everybody keeps the game', async () => {
    await choose(host, 'End game');
    await expect(ann.getByText('The game has ended')).toBeVisible();
    await host.getByRole('link', { name: 'Rematch', exact: true }).click();
    await expect(timer(bob, 'Ann')).toHaveText('5:00');
    await press(bob, 'Bob');
    await turnOf(host, 'Bob');
    expect(await namesOn(bob)).toEqual(['Ann', 'Bob', 'Cy', 'Ann', 'Bob', 'Cy']);
  });

  await test.step('a new link shuts out the old, and lets a guest back in', async () => {
    await choose(host, 'Share game');
    await button(host, 'Renew link').click();
    await expect(ann.getByRole('alert')).toContainText('This game link does not work');
    const renewed = await host.getByRole('textbox', { name: 'Game link' }).inputValue();
    await ann.goto(link);
    await expect(ann.getByRole('alert')).toContainText('This game link does not work');
    await joinGame(bob, renewed, 'Play as Bob');
    await press(bob, 'Bob');
    await turnOf(host, 'Cy');
    await button(host, 'End sharing').click();
    await expect(bob.getByRole('alert')).toContainText('This game link does not work');
    await turnOf(host, 'Cy');
  });
});

test('a flag on another phone waits for a press that was made in time', async ({
  sync,
  newDevice,
}) => {
  await sync.start();
  const host = await enter(await newDevice(), 'Create account');
  const link = await shareGame(host, 'tc=3,300&players=Ann,Bob');
  const ann = await joinGame(await newDevice(), link, 'Play as Ann');
  await expect(host.getByText('Connected: the host, Ann')).toBeVisible();
  const held = [];
  await ann.route('**/api/room/records', (route) => held.push(route), { times: 1 });
  await button(host, 'Start game').click();
  await turnOf(ann, 'Ann');
  await press(ann, 'Ann');

  await expect(timer(host, 'Ann')).toHaveText('0:00.1');
  await expect(host.getByText('Out of time')).toBeHidden();
  await expect(host.getByText('Out of time')).toBeVisible();
  await held[0].continue();
  await turnOf(host, 'Bob');
  await expect(host.getByText('Out of time')).toBeHidden();
  await expect(timer(host, 'Ann')).toHaveText(await timer(ann, 'Ann').textContent());
});

alone('without a server the menu says so, and nothing of sharing has loaded', async ({ page }) => {
  await page.goto('./#/game?tc=300');
  await button(page, 'Start game').click();
  await button(page, 'Menu').click();
  await expect(page.getByText('Sharing a game needs a server')).toBeVisible();
  const loaded = await page.evaluate(() =>
    performance.getEntriesByType('resource').map(({ name }) => name),
  );
  for (const url of loaded.filter((name) => name.endsWith('.js'))) {
    expect(await (await page.request.get(url)).text()).not.toContain('api/room');
  }
  await button(page, 'Share game').click();
  await expect(page.getByRole('alert')).toContainText('needs a server');
});
