// The Sync screen, as a person uses it.
export const PASSPHRASE = 'correct horse battery';

export const statusOf = (page, text) => page.getByRole('status').filter({ hasText: text });

/** Changes screen without reloading. */
export const show = (page, screen) =>
  page.evaluate((hash) => void (location.hash = hash), `#/${screen}`);

export async function submit(page, action, { name = 'ann', passphrase = PASSPHRASE } = {}) {
  await page.getByRole('textbox', { name: 'Account' }).fill(name);
  await page.getByLabel('Passphrase').fill(passphrase);
  await page.getByRole('button', { name: action }).click();
}
