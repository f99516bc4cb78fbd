/** Dates, times and weeks as the language and the region have them. */
import { activeLanguage } from '../text/active.ts';

interface WeekInfo {
  readonly firstDay: number;
}

/** From the Unicode CLDR, for browsers without `getWeekInfo`. Elsewhere weeks start on Monday. */
const FIRST_DAYS: readonly (readonly [day: number, regions: string])[] = [
  [5, 'MV'],
  [6, 'AF BH DJ DZ EG IQ IR JO KW LY OM QA SD SY'],
  [7, 'AG AS BD BR BS BT BW BZ CA CO DM DO ET GT GU HK HN ID IL IN IS JM JP KE KH KR LA MH MM'],
  [7, 'MO MT MX MZ NI NP PA PE PH PK PR PT PY SA SG SV TH TT TW UM US VE VI WS YE ZA ZW'],
];

/** 1 for Monday to 7 for Sunday. */
export function firstDayOfWeek(language: string): number {
  const locale: Intl.Locale & { getWeekInfo?(): WeekInfo; weekInfo?: WeekInfo } = new Intl.Locale(
    language,
  );
  const known = (locale.getWeekInfo?.() ?? locale.weekInfo)?.firstDay;
  const region = locale.maximize().region ?? 'none';
  return known ?? FIRST_DAYS.find(([, regions]) => regions.includes(region))?.[0] ?? 1;
}

/** The locale to format for: the language that is showing, with the person's region. */
export const language = (): string => activeLanguage().locale;

export const dateFormat = (options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
  new Intl.DateTimeFormat(language(), options);
