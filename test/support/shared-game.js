// Sharing a game and joining it, as people do.
export const button = (page, name) => page.getByRole('button', { name, exact: true });
export const timer = (page, name) => page.getByRole('timer', { name, exact: true });

export async function choose(page, item) {
  await button(page, 'Menu').click();
  await page.getByRole('dialog').getByRole('button', { name: item, exact: true }).click();
}

/** Opens a game on a phone that is signed in, shares it, and returns its link. */
export async function shareGame(host, query) {
  await host.evaluate((hash) => void (location.hash = hash), `#/game?${query}`);
  await choose(host, 'Share game');
  const link = await host.getByRole('textbox', { name: 'Game link' }).inputValue();
  await button(host, 'Close').click();
  return link;
}

export async function joinGame(page, link, choice) {
  await page.goto(link);
  await button(page, choice).click();
  await page.getByText('Connected:').waitFor();
  return page;
}

export const press = (page, name) => timer(page, name).click();

/** Waits until a phone shows that it is this player's turn. */
export const turnOf = (page, name) =>
  page.locator('[data-phase=running], [data-moves]').filter({ hasText: name }).waitFor();

/** The lengths of each player's finished intervals in the game in progress, by name. */
export const turnsOn = (page) =>
  page.evaluate(() => {
    const { boards, sessions } = document.querySelector('sw-shell').store.state;
    const board = [...boards.values()].findLast(({ game }) => game && !game.closed);
    const lengths = ({ name, counted }) => [
      name,
      counted.filter(({ end }) => end !== null).map(({ start, end }) => end - start),
    ];
    return Object.fromEntries(board.sessions.map((id) => lengths(sessions.get(id))));
  });
