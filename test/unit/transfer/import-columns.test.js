import { describe, expect, test } from 'vitest';
import { isUnsettled } from '../../../src/transfer/import/settled.ts';
import { refusalFor, remarksOf, skippedIn, spansOf } from './import-words.js';
import { read } from './transfer-device.js';

async function settled(content, choices = {}) {
  const sheet = await read(content, choices);
  expect([isUnsettled(sheet, choices), skippedIn(sheet)]).toEqual([false, []]);
  return spansOf(sheet);
}

describe('headings', () => {
  test.each([
    'Last modified,Date,Activity name,Time spent,Start time,End time,Notes',
    'Geändert am,Datum,Tätigkeit,Dauer,Arbeitsbeginn,Arbeitsende,Bemerkung',
    'Erstellt,Tag,Projekt,Std.,Uhrzeit von,Uhrzeit bis,Notiz',
    'Modifié le,Jour,Tâche,Durée,Heure de début,Heure de fin,Commentaire',
    'Última modificación,Fecha,Actividad,Duración,Hora de entrada,Hora de salida,Notas',
    'Criado em,Data,Tarefa,Duração,Início,Término,Observações',
    'Aggiornato,Giorno,Attività,Durata,Ora inizio,Ora fine,Note',
    'Gewijzigd,Datum,Taak,Duur,Begintijd,Eindtijd,Opmerking',
    'Ändrad,Datum,Uppgift,Timmar,Starttid,Sluttid,Kommentar',
    'Muokattu,Päivämäärä,Tehtävä,Kesto,Alku,Loppu,Kuvaus',
    'Utworzono,Data,Zadanie,Czas trwania,Od,Do,Uwagi',
    'Změněno,Datum,Činnost,Doba,Začátek,Konec,Poznámka',
    'Изменено,Дата,Задача,Длительность,Время начала,Время окончания,Комментарий',
    '修改时间,日期,任务,时长,开始时间,结束时间,备注',
    '更新日時,日付,作業,作業時間,開始時刻,終了時刻,備考',
    '수정일,날짜,작업,소요 시간,시작 시간,종료 시간,메모',
  ])('%s', async (header) => {
    const sheet = await read(`${header}\n2026-02-03 18:00,2026-02-03,Oven,2:15,10:00,12:15,rye\n`);
    expect(sheet.columns).toMatchObject({
      mapping: { startDate: 1, session: 2, duration: 3, start: 4, end: 5, note: 6 },
      rivals: [],
    });
    expect([spansOf(sheet), sheet.doubts]).toEqual([['Oven 02-03 10:00 12:15'], {}]);
  });

  test.each([
    ['windows-1251', 'c4e0f2e03bc7e0e4e0f7e03bd7e0f1fb', 'd7e0e9', 'Чай'],
    ['shift_jis', '93fa95743b8dec8bc63b8d489094', '9283', '茶'],
  ])('show that a file is in %s', async (codePage, header, name, session) => {
    const hex = (text) => Buffer.from(text, 'hex');
    const sheet = await read(
      Buffer.concat([hex(header), Buffer.from('\n2026-02-03;'), hex(name), Buffer.from(';2\n')]),
    );
    expect([sheet.codePage, sheet.groups[0].session]).toEqual([codePage, session]);
  });
});

test('accented names are not taken for headings in another code page', async () => {
  const file = Buffer.from('Date,Task,Hours\n2026-02-03,Crème à l été m,2\n', 'latin1');
  expect((await read(file)).groups[0].session).toBe('Crème à l été m');
});

describe('the rows decide', () => {
  test.each(
    Object.entries({
      'a duration under an unknown heading, first':
        'A,B,C,D,E\n2026-02-03,Oven,2:15,10:00,12:15\n2026-02-04,Oven,1:00,08:00,09:00',
      'a duration in minutes under an unknown heading':
        'A,B,C,D,E,F\n77,2026-02-03,Oven,135,10:00,12:15',
      'a break and a duration without a header': '2026-02-03\tOven\t10:00\t12:45\t0:30\t2.25\n',
      'a duration last without a header':
        '2026-02-03\tOven\t10:00\t12:15\t2:15\n2026-02-04\tOven\t9:00\t12:30\t3:30\n',
      'a time beside a date': 'date,time,hours,task\n2026-02-03,10:00,2.25,Oven',
      'a time before a duration like it': 'Date,Time,Duration,Task\n2026-02-03,10:00,2:15:00,Oven',
      'a range in one cell': 'Datum;Zeit;Aufgabe\n2026-02-03;10:00 – 12:15;Oven',
      'a stamp of a later day':
        'Task,Date,Zigilua,Start,Hours\nOven,2026-02-03,2026-02-05 08:00,10:00,2.25',
      'an end that the duration bears out':
        'Task,Start,X,Y,Hours\nOven,2026-02-03 10:00,2026-02-03 19:00,2026-02-03 12:15,2.25',
      'planned and actual':
        'Task,Date,Planned start,Planned end,Actual start,Actual end\nOven,2026-02-03,9:00,11:00,10:00,12:15',
      'local and UTC':
        'Task,Start,End,Start (UTC),End (UTC)\nOven,2026-02-03 10:00,2026-02-03 12:15,2026-02-03 09:00,2026-02-03 11:15',
      'overtime beside the hours':
        'Task,Date,Overtime hours,Start,Hours\nOven,2026-02-03,1,10:00,2.25',
      'hours and minutes apart': 'Task,Start,Hours,Minutes\nOven,2026-02-03 10:00,2,15',
      'only an end': 'Task,Finished,Minutes\nOven,2026-02-03 12:15,135',
      'a weekday beside the date': 'Day,Date,Job,In,Out\nTue,2026-02-03,Oven,10:00,12:15',
      'a weekday and no header': 'Dienstag\t2026-02-03\tOven\t10:00\t12:15\n',
      'times without colons': 'Date,Task,Start,End\n2026-02-03,Oven,1000,1215',
      'decimal times': 'Date,Task,Start,End,Hours\n2026-02-03,Oven,10,12.25,2.25',
      'fractions of a day': 'Date,Task,Start,End,Total\n46056,Oven,0.416666667,0.510416667,0.09375',
      'a title of headings, and a total':
        'Name:,Ada,Project:,Bakery\n\nDate,Task,From,To,Total\n2026-02-03,Oven,10:00,12:15,2:15\nTotal,,,,2:15\n',
    }),
  )('%s', async (_, content) => {
    expect((await settled(content))[0]).toBe('Oven 02-03 10:00 12:15');
  });

  test.each([
    'Date,Task,Hours,Last modified\n2026-02-03,Oven,2,2026-02-03 17:40',
    'Date,Task,Hours,Zigilua\n2026-02-03,Oven,2,2026-02-06 17:40',
    'Timestamp,Date,Task,Hours\n2026-02-06 17:40,2026-02-03,Oven,2',
    'Date,Task,Time,Hours\n2026-02-03,Oven,2:00,2',
    'Date,Task,Time (h),Time (decimal)\n2026-02-03,Oven,02:00:00,2.00',
    'Start date,Due date,End date,Task,Hours\n2026-02-03,2026-03-01,2026-02-09,Oven,2',
  ])('no start is made up for %j', async (content) => {
    expect(await settled(content)).toEqual(['Oven 02-03 00:00 02:00']);
  });

  test('a stamp of change alone is not proposed as the start', async () => {
    const { columns } = await read('Task,Hours,Updated\nOven,2,2026-02-06 17:40');
    expect([columns.lacking, columns.mapping.start]).toEqual(['start', undefined]);
  });

  test('a number under “Time” is a duration whose unit is asked for', async () => {
    const file = 'Day,Job,Time,Entered on\n2026-02-03,Oven,45,2026-02-09 07:10';
    expect((await read(file)).doubts).toEqual({ unit: '45' });
    expect(await settled(file, { unit: 'minutes' })).toEqual(['Oven 02-03 00:00 00:45']);
  });

  test.each([
    ['A,B,C,D,E\n2026-02-03,Oven,02:00,10:00,12:00', '02:00 12:00', '10:00 12:00'],
    ['Date,Task,Hours,Zigilua\n2026-02-03,Oven,2,2026-02-03 17:00', '00:00 02:00', '17:00 19:00'],
    ['Start,Task,Hours,Billed hours\n2026-02-03 9:00,Oven,2,3', '09:00 11:00', '09:00 12:00'],
  ])('two readings of %j are asked about', async (content, ...spans) => {
    const sheet = await read(content);
    expect(isUnsettled(sheet, {})).toBe(true);
    const offered = await Promise.all(
      sheet.columns.rivals.map((mapping) => settled(content, { mapping })),
    );
    expect(offered.flat().sort()).toEqual(spans.map((span) => `Oven 02-03 ${span}`));
  });
});

describe('layouts', () => {
  test.each([
    'Date,In,Out,In,Out,Total\n2026-02-03,8:00,12:00,12:45,4:45,8',
    'Date,Time in,Lunch out,Lunch in,Time out\n2026-02-03,08:00,12:00,12:45,16:45',
    'Datum,Beginn,Ende,Pause von,Pause bis\n2026-02-03,08:00,16:45,12:00,12:45',
    'Date,Morning,,Afternoon,,Hours\n,In,Out,In,Out,\n2026-02-03,08:00,12:00,12:45,16:45,8',
  ])('%j has two intervals', async (content) => {
    expect(await settled(content, { name: 'W' })).toEqual([
      'W 02-03 08:00 12:00',
      'W 02-03 12:45 16:45',
    ]);
  });

  test('half a day is one interval, and a missing time is reported', async () => {
    const rows = ['08:00,12:00,13:00,14:00', ',,13:00,17:00', '08:00,12:00,13:00,'];
    const body = rows.map((row, day) => `2026-02-0${day + 3},${row}`).join('\n');
    const sheet = await read(`Date,In,Out,In,Out\n${body}\n`, { name: 'W' });
    expect(spansOf(sheet).slice(2)).toEqual(['W 02-04 13:00 17:00']);
    expect(skippedIn(sheet)).toEqual(['Line 4: one of its times in or out is missing']);
  });

  test('a date written once holds for the rows below it, but not for a total', async () => {
    const sheet = await read(
      'Date,Task,Start,End,Hours\n2026-02-03,A,14:00,15:00,1\n,Total recall,15:00,17:00,2\n,Subtotal,,,3\n',
    );
    expect(spansOf(sheet)).toEqual(['A 02-03 14:00 15:00', 'Total recall 02-03 15:00 17:00']);
    expect(remarksOf(sheet)).toEqual(
      expect.arrayContaining([
        'A row without a date has that of the row above.',
        '1 row of totals was left out.',
      ]),
    );
  });

  test('a column for each day', async () => {
    const file =
      'Week 6\nProject,2026-02-02,2026-02-03,Total\nOven,2,,2\nTill,0,1.5,1.5\nTotal,2,1.5,3.5\n';
    expect(await settled(file, { unit: 'hours' })).toEqual([
      'Oven 02-02 00:00 02:00',
      'Till 02-03 00:00 01:30',
    ]);
  });

  test('dates without a year are asked about, and run on into the next', async () => {
    const file = 'Date,Task,Start,End\n30 Dec,A,14:00,15:00\n2 Jan,A,14:00,15:00\n';
    expect((await read(file)).doubts).toEqual({ year: '30 Dec' });
    expect(await settled(file, { year: 2025 })).toEqual([
      'A 2025-12-30 14:00 15:00',
      'A 01-02 14:00 15:00',
    ]);
  });

  test('a date alone falls on that day, also where days start at 04:00', async () => {
    expect(await settled('Date,Task,Hours\n2026-02-03,A,2', { dayStart: 240 })).toEqual(['A 02-03 04:00 06:00']);
  });

  test('a log without names takes the one it is given', async () => {
    const sheet = await read('from;to\n2026-02-03 10:00;2026-02-03 11:00', { name: 'Piano' });
    expect([sheet.nameless, spansOf(sheet)]).toEqual([true, ['Piano 02-03 10:00 11:00']]);
  });

  test.each([
    ['Project,Client,Time (h),Time (decimal)\nOven,Mill,04:15:00,4.25', /summary.*detailed report/],
    ['Summary 2026-02-01 - 2026-02-28\nProjekt;Dauer\nOven;4:15:00', /summary.*detailed report/],
    ['Task,Start,End\nOven,10:00,11:00', /Add a column with the date/],
  ])('%j is refused', async (content, message) =>
    expect(await refusalFor(content)).toMatch(message),
  );
});
