import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Linter } from 'eslint';
import { expect, onTestFinished, test } from 'vitest';
import literalMessages from '../../../scripts/lint/literal-messages.js';
import noBareText from '../../../scripts/lint/no-bare-text.js';
import noCircles from '../../../scripts/lint/no-circles.js';

function complaints(rule, code, { options = [], cwd = process.cwd() } = {}) {
  const config = {
    files: ['*.ts'],
    plugins: { own: { rules: { rule } } },
    rules: { 'own/rule': ['error', ...options] },
  };
  return new Linter({ cwd }).verify(code, config, join(cwd, 'a.ts')).map(({ message }) => message);
}
const bare = (code) => complaints(noBareText, code, { options: [{ labels: true }] });

test.each([
  'html`<p>${count} rows</p>`',
  'html`<button aria-label="edit ${name}"></button>`',
  'html`<input placeholder=${empty ? "none" : name} />`',
  'html`<a class=${kind} title=${`of ${name}`}></a>`',
  'html`<p>${running && "running"}</p>`',
  'notices.say(`Paused ${count} sessions`)',
  'button("Save")',
])('%s is bare text', (code) => expect(bare(code)).toEqual([expect.stringMatching(/through t/)]));

test.each([
  'html`<p class="soft wide" title=${t("Save")}>${t("A whole sentence.")} · ${count}%</p>`',
  'html`<p class=${on ? "session running" : "session"} @click=${() => go("home")}></p>`',
  'html`<kbd>Esc</kbd>&nbsp;<code>${link}?name=x</code>`',
  'event.key === "Escape" || ["Enter", "Tab"].includes(event.key)',
  'throw new Error("This is for a programmer")',
])('%s is not', (code) => expect(bare(code)).toEqual([]));

test.each([
  ['() => t(words)', /literal/],
  ['() => t(`Started ${name}`)', /literal/],
  ['() => plural(2, "A row", many)', /literal/],
  ['() => t("Started {name}", { title })', /no value for \{name\}/],
  ['const SAVE = t("Save")', /when drawing/],
  ['class A { label = t("Save") }', /when drawing/],
])('%s is no message to translate', (code, complaint) => {
  expect(complaints(literalMessages, code)).toEqual([expect.stringMatching(complaint)]);
});

test('a circle is found through other files, and through types', () => {
  const cwd = mkdtempSync(join(tmpdir(), 'stopwatch-lint-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  writeFileSync(join(cwd, 'b.ts'), "export * from './c.ts';");
  writeFileSync(join(cwd, 'c.ts'), "import type { A } from './a.ts';");
  writeFileSync(join(cwd, 'd.ts'), "await import('./a.ts');");
  expect(complaints(noCircles, "import './b.ts'; import './d.ts';", { cwd })).toEqual([
    'This import leads back here: b.ts → c.ts → a.ts.',
  ]);
});
