import { expect, test } from 'vitest';
import { assembler, partsOf } from '../../../src/transfer/import/handover.ts';
import { SheetBuilder } from '../../../src/transfer/import/sheet-builder.ts';

function handOver(reading) {
  const parts = [...partsOf(reading)];
  return { parts, whole: structuredClone(parts).map(assembler()).at(-1) };
}

test('a long sheet arrives whole, in parts of at most 10,000 rows', () => {
  const builder = new SheetBuilder();
  for (let line = 1; line <= 24_000; line++) {
    const session = line % 8 === 0 ? 'Rare' : 'Common';
    builder.add({ board: '', session, start: line, end: line + 1, note: `${line}` }, line);
  }
  builder.skip({ line: 24_001, fault: { kind: 'no-start' } });
  const sheet = builder.sheet('table', 'line');
  const { parts, whole } = handOver(sheet);
  const rowsIn = ({ items }) => items.reduce((sum, [, { starts }]) => sum + starts.length, 0);
  expect(parts.filter(({ kind }) => kind === 'groups').map(rowsIn)).toEqual([10_000, 10_000, 4000]);
  expect(JSON.stringify(whole) === JSON.stringify(sheet)).toBe(true);
});

test('so do the records of a backup', () => {
  const backup = { kind: 'backup', records: Array.from({ length: 2500 }, (_, n) => ({ n })) };
  const { parts, whole } = handOver(backup);
  expect([parts.length, whole]).toEqual([4, backup]);
});
