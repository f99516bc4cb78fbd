// Each real language on a narrow phone. It needs fonts for their scripts, which `.ci/run` installs.
import { translatedLanguages } from '../../scripts/text/po.js';
import { button, expect, test } from '../e2e/fixtures.js';
import { test as onTour, tour } from '../e2e/tour.js';
import { clipped } from '../support/text-faults.js';
import { translator } from '../support/translator.js';

test.use({ viewport: { width: 320, height: 640 }, reducedMotion: 'reduce' });

for (const language of ['en', ...translatedLanguages()]) {
  onTour(`${language} fits 320 px`, async ({ page }, info) => {
    await tour(page, language, async (stop) => {
      expect.soft(await page.evaluate(clipped), stop).toEqual([]);
      await page.screenshot({ path: `${info.project.outputDir}/screens/${language} ${stop}.png` });
    });
  });

  test(`${language} goes to a browser that prefers it in another region`, async ({
    browser,
    baseURL,
  }) => {
    const page = await browser.newPage({ baseURL, locale: `${language.split('-')[0]}-AT` });
    await page.goto('./');
    await expect(button(page, translator(language)('Add session'))).toBeVisible();
    await expect(page.locator('html')).toHaveAttribute('lang', language);
    await expect(page.locator('html')).toHaveAttribute('dir', language === 'ar' ? 'rtl' : 'ltr');
    await page.close();
  });
}
