// Draws the PNG icons from public/icon.svg. Run it after changing that file.
import { readFileSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { launchOptions } from './browser.js';

const svg = readFileSync('public/icon.svg', 'utf8');
const ground = /<rect[^>]*fill="(#\w+)"/.exec(svg)[1];

// An opaque icon fills its square. A maskable one also keeps the drawing within the middle 80%.
const icons = [
  { name: 'icon-192', size: 192 },
  { name: 'icon-512', size: 512 },
  { name: 'icon-maskable', size: 512, opaque: true, scale: 0.86 },
  { name: 'apple-touch-icon', size: 180, opaque: true },
];

const browser = await chromium.launch(launchOptions);
for (const { name, size, opaque = false, scale = 1 } of icons) {
  const page = await browser.newPage({ viewport: { width: size, height: size } });
  await page.setContent(`<body style="margin: 0; background: ${opaque ? ground : 'none'}">
    <div style="display: grid; scale: ${scale}">${svg}</div>`);
  await page.screenshot({ path: `public/${name}.png`, omitBackground: !opaque });
}
await browser.close();
