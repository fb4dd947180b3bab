import t from 'tap';
import { converter, refusalOf, refusesAll } from './support.js';

const date = (options, settings) => converter('DateTime', options, settings);
const MOMENT = new Date('2024-03-09T14:05:07.045Z');
const read = (options, text) => date(options).parse(text).toISOString();

t.test('patterns and styles format as SimpleDateFormat does', async (t) => {
  for (const [options, text] of [
    [{ pattern: 'yyyy-MM-dd HH:mm:ss.SSS' }, '2024-03-09 14:05:07.045'],
    [{ pattern: 'd/M/yy G' }, '9/3/24 AD'],
    [{ pattern: "h:mm a, hh 'o''clock'" }, "2:05 PM, 02 o'clock"],
    [{ pattern: 'D w W F u k K S' }, '69 10 2 2 6 14 2 45'],
    [{ pattern: 'EEEE, d. MMMM yyyy', locale: 'de' }, 'Samstag, 9. März 2024'],
    [{ pattern: 'd MMMM', locale: 'ru' }, '9 марта'],
    [{ pattern: 'MMMM', locale: 'ru' }, 'март'],
    [{ pattern: 'HH:mm z Z XXX', timeZone: 'Europe/Berlin' }, '15:05 CET +0100 +01:00'],
    [{ pattern: 'z, zzzz', timeZone: 'America/Los_Angeles' }, 'PST, Pacific Standard Time'],
    [{ pattern: 'HH:mm z', timeZone: 'GMT+2' }, '16:05 GMT+02:00'],
    [{ pattern: 'X z' }, 'Z GMT'],
    [{}, 'Mar 9, 2024'],
    [{ dateStyle: 'full' }, 'Saturday, March 9, 2024'],
    [{ type: 'time' }, '2:05:07 PM'],
    [{ type: 'both', dateStyle: 'short', timeStyle: 'short' }, '3/9/24, 2:05 PM'],
    [{ type: 'both', locale: 'de' }, '09.03.2024, 14:05:07'],
    [{ dateStyle: 'short', locale: 'en_GB' }, '09/03/2024'],
  ])
    t.equal(date(options).format(MOMENT), text, JSON.stringify(options));
  t.equal(date({ pattern: 'YYYY-ww', locale: 'de_DE' }).format(new Date('2021-01-03')), '2020-53');
  t.equal(date({ pattern: 'YYYY-ww' }).format(new Date('2021-01-03')), '2021-02');
  t.equal(refusalOf(() => date().format(new Date(Number.NaN)))[0], 'converter.STRING');
});

t.test('what people type is read', async (t) => {
  t.equal(read({ pattern: 'dd.MM.yyyy' }, ' 9.3.2024 '), '2024-03-09T00:00:00.000Z');
  for (const text of ['29 february 2024', '29  FEB\u00a02024'])
    t.equal(read({ pattern: 'd MMMM yyyy' }, text), '2024-02-29T00:00:00.000Z');
  for (const text of ['2:05 pm', '2:05PM', '2:05\u202fPM', '02:05 p.m.']) {
    t.equal(read({ type: 'time', timeStyle: 'short' }, text), '1970-01-01T14:05:00.000Z');
  }
  t.equal(read({ pattern: 'd MMM yyyy', locale: 'fr' }, '9 FÉVR 2024'), '2024-02-09T00:00:00.000Z');
  t.equal(read({ pattern: 'd MMMM yyyy', locale: 'tr' }, '9 NİSAN 2024'), '2024-04-09T00:00:00.000Z');
  t.equal(read({ locale: 'en_GB' }, '9 Sep 2024'), '2024-09-09T00:00:00.000Z');
  t.equal(read({ dateStyle: 'short' }, '3/9/1924'), '1924-03-09T00:00:00.000Z');
  t.equal(read({ pattern: 'yyyyMMddHmm' }, '20240309905'), '2024-03-09T09:05:00.000Z');
  t.equal(read({ pattern: "YYYY-'W'ww-u", locale: 'de_DE' }, '2020-W53-7'), '2021-01-03T00:00:00.000Z');
});

t.test('two digits are a year of the last eighty or the next twenty', async (t) => {
  const now = new Date().getUTCFullYear();
  for (const year of [now - 80, now, now + 19]) {
    t.equal(date({ pattern: 'yy' }).parse(String(year).slice(2)).getUTCFullYear(), year);
  }
  t.equal(date({ type: 'localDate', pattern: 'd.M.yy' }).parse('1.2.99'), '2099-02-01');
});

t.test('what cannot be, or could be misread, is refused', async (t) => {
  refusesAll(t, date({ pattern: 'yyyy-MM-dd' }), [
    '2023-02-29',
    '2024-13-01',
    '2024-00-01',
    '2024-01-00',
    '24-03-09',
    '20245-03-09',
    '2024-03-09x',
    '2024-03',
    '0000-01-01',
    ' 1'.repeat(999),
  ]);
  refusesAll(t, date({ pattern: 'HH:mm' }), ['24:00', '12:60', '12:30 PM']);
  refusesAll(t, date({ pattern: 'h:mm a' }), ['13:00 PM', '0:30 AM', '2:05']);
  refusesAll(t, date({ pattern: 'EEE yyyy-MM-dd' }), ['Mon 2024-03-09']);
  refusesAll(t, date({ pattern: 'yyyyMMdd' }), ['2024111']);
  refusesAll(t, date({ pattern: 'Mdyyyy' }), ['1112024']);
  refusesAll(t, date({ pattern: 'd M yyyy' }), ['111 2024']);
  refusesAll(t, date({ pattern: 'ss.SSS' }), ['07.5']);
  refusesAll(t, date({ pattern: 'd MMM yyyy', locale: 'fr' }), ['9 jui 2024']);
  refusesAll(t, date({ pattern: 'yyyyyy', timeZone: 'Europe/Berlin' }), ['999999']);
  refusesAll(t, date({ type: 'localDate', pattern: 'MM-dd' }), ['03-09']);
  refusesAll(t, date({ type: 'localTime', pattern: 'hh:mm' }), ['02:05']);
  for (const [type, key] of [
    ['date', 'DATE'],
    ['localTime', 'TIME'],
    ['both', 'DATETIME'],
    ['zonedDateTime', 'DATETIME'],
  ]) {
    const [found, text, example] = refusalOf(() => date({ type }).parse('soon'));
    t.strictSame([found, text], [`converter.DateTimeConverter.${key}`, 'soon']);
    t.ok(date({ type }).parse(example), `the example ${example} can be typed`);
  }
});

t.test('daylight saving', async (t) => {
  const york = { pattern: 'yyyy-MM-dd HH:mm', timeZone: 'America/New_York' };
  t.equal(read(york, '2024-01-15 22:30'), '2024-01-16T03:30:00.000Z');
  t.equal(read(york, '2024-07-15 22:30'), '2024-07-16T02:30:00.000Z');
  refusesAll(t, date(york), ['2024-03-10 02:30']);
  t.equal(read(york, '2024-11-03 01:30'), '2024-11-03T06:30:00.000Z', 'a repeated time is the later');
  const named = { ...york, pattern: 'yyyy-MM-dd HH:mm z' };
  t.equal(read(named, '2024-11-03 01:30 EDT'), '2024-11-03T05:30:00.000Z');
  t.equal(read(named, '2024-11-03 01:30 cet'), '2024-11-03T00:30:00.000Z');
  refusesAll(t, date(named), ['2024-11-03 01:30 IST', '2024-11-03 01:30 GMT+25']);
  t.equal(
    read({ pattern: 'yyyy-MM-dd', timeZone: 'America/Sao_Paulo' }, '2018-11-04'),
    '2018-11-04T03:00:00.000Z',
    'a day with no midnight',
  );
  t.equal(date({ pattern: 'HH' }, { timeZone: 'Asia/Tokyo' }).format(MOMENT), '23', 'the default zone');
});

t.test('local values never shift', async (t) => {
  for (const timeZone of ['Pacific/Kiritimati', 'America/New_York']) {
    const day = date({ type: 'localDate', pattern: 'dd.MM.uuuu', timeZone });
    t.strictSame([day.format('2024-03-09'), day.parse('09.03.2024')], ['09.03.2024', '2024-03-09']);
    t.equal(
      date({ type: 'localDateTime', pattern: 'd.M.y H:mm', timeZone }).parse('10.3.2024 2:30'),
      '2024-03-10T02:30',
    );
    const declared = date({ pattern: 'dd.MM.yyyy', timeZone }, { targetType: 'localDate' });
    t.strictSame([declared.format('2024-03-09'), declared.parse('09.03.2024')], ['09.03.2024', '2024-03-09']);
  }
  t.equal(date().format('2024-03-09'), '2024-03-09', 'other text stays text');
});

t.test("DateTimeFormatter's own letters, offsets and zones", async (t) => {
  const zoned = '2024-03-09T14:05:07.120+05:30[Asia/Kolkata]';
  t.equal(
    date({ type: 'zonedDateTime', pattern: 'QQQ e MMMMM SS O xx VV' }).format(zoned),
    'Q1 7 M 12 GMT+5:30 +0530 Asia/Kolkata',
  );
  t.equal(date({ type: 'zonedDateTime' }).format(zoned), '2024-03-09T14:05:07.12+05:30[Asia/Kolkata]');
  t.equal(date({ type: 'offsetTime' }).format('14:05Z'), '14:05:00Z');
  refusesAll(t, date({ type: 'zonedDateTime' }), [
    '2024-03-09T14:05',
    '2024-03-09T14:05Z[Asia/Kolkata]',
    '2024-03-09T14:05Z[No/Where]',
  ]);
  t.equal(
    date({ type: 'zonedDateTime', pattern: 'y-M-d H:m VV' }).parse('2024-7-1 9:30 Europe/Berlin'),
    '2024-07-01T09:30+02:00[Europe/Berlin]',
  );
  const optional = date({ type: 'localDateTime', pattern: 'uuuu-MM-dd[ HH:mm[:ss]]' });
  t.strictSame(['2024-03-09', '2024-03-09 14:05'].map(optional.parse), ['2024-03-09T00:00', '2024-03-09T14:05']);
  t.strictSame(['2024-03-09', '2024-03-09T14:05'].map(optional.format), ['2024-03-09', '2024-03-09 14:05:00']);
});

t.test('mistakes in options are explained', async (t) => {
  t.throws(() => date({ pattern: 'yyyy-MM-ddTHH' }), { code: 'bad-pattern', message: /needs quotes: 'T'/ });
  t.throws(() => date({ pattern: "HH 'h" }), { code: 'bad-pattern', message: /never closed/ });
  t.throws(() => date({ type: 'localTime', pattern: 'h B' }), { code: 'bad-pattern', message: /period of the day/ });
  t.throws(() => date({ timeZone: 'Europe/Berln' }), { code: 'cannot-coerce', message: /timeZone/ });
  t.throws(() => date({ type: 'localdate' }), { suggestion: 'localDate' });
});
