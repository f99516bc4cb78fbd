/** The sync server's settings, from the environment. */
import * as v from 'valibot';

export const MEGABYTE = 1_000_000;

export interface ProviderSettings {
  readonly issuer: URL;
  readonly clientId: string;
  readonly clientSecret: string | undefined;
  readonly name: string;
}

export interface Settings {
  readonly databaseUrl: string | undefined;
  readonly signUp: 'first' | 'open' | 'closed';
  readonly origins: readonly string[];
  readonly proxies: number;
  readonly accountBytes: number;
  readonly bodyBytes: number;
  readonly tokenSeconds: number;
  readonly provider: ProviderSettings | undefined;
}

type Environment = Readonly<Record<string, string | undefined>>;

const isWeb = (text: string): boolean => /^https?:\/\//.test(text) && URL.canParse(text);
const isSecure = ({ protocol, hostname }: URL): boolean =>
  protocol === 'https:' || ['localhost', '127.0.0.1', '[::1]'].includes(hostname);

const between = (least: number, most: number) =>
  v.pipe(v.string(), v.transform(Number), v.minValue(least), v.maxValue(most));
const whole = (least: number, most: number) => v.pipe(between(least, most), v.integer());

const Origins = v.pipe(
  v.string(),
  v.transform((list) => list.split(/[\s,]+/).filter(Boolean)),
  v.everyItem(isWeb),
  v.mapItems((address) => new URL(address).origin),
);

const Issuer = v.pipe(
  v.string(),
  v.check((text) => isWeb(text) && isSecure(new URL(text))),
  v.transform((text) => new URL(text)),
);

export function readSettings(environment: Environment): Settings {
  /** The error leaves the value out, as it may hold a password. */
  function read<T>(name: string, schema: v.GenericSchema<string, T>, takes: string): T | undefined {
    if (!environment[name]) return undefined;
    const result = v.safeParse(schema, environment[name]);
    if (!result.success) throw new Error(`${name} takes ${takes}.`);
    return result.output;
  }
  const megabytes = (name: string, most: number, usual: number): number =>
    MEGABYTE * (read(name, between(0.01, most), `a number from 0.01 to ${most}`) ?? usual);

  const issuer = read('STOPWATCH_OIDC_ISSUER', Issuer, 'an https:// address');
  const clientId = environment.STOPWATCH_OIDC_CLIENT_ID ?? '';
  if (!issuer !== !clientId) {
    throw new Error('STOPWATCH_OIDC_ISSUER and STOPWATCH_OIDC_CLIENT_ID go together.');
  }
  const postgres = v.pipe(v.string(), v.regex(/^postgres(ql)?:\/\//));
  const signUp = v.picklist(['first', 'open', 'closed']);
  return {
    databaseUrl: read('DATABASE_URL', postgres, 'a postgres:// address'),
    signUp: read('STOPWATCH_SIGNUP', signUp, 'first, open or closed') ?? 'first',
    origins: read('STOPWATCH_ORIGINS', Origins, 'origins such as https://example.com') ?? [],
    proxies: read('STOPWATCH_PROXIES', whole(0, 9), 'a whole number from 0 to 9') ?? 0,
    accountBytes: megabytes('STOPWATCH_ACCOUNT_MB', 1_000_000, 256),
    bodyBytes: megabytes('STOPWATCH_BODY_MB', 256, 16),
    tokenSeconds:
      read('STOPWATCH_TOKEN_SECONDS', whole(2, 3600), 'a whole number from 2 to 3600') ?? 600,
    provider: issuer && {
      issuer,
      clientId,
      clientSecret: environment.STOPWATCH_OIDC_CLIENT_SECRET || undefined,
      name: environment.STOPWATCH_OIDC_NAME || issuer.hostname,
    },
  };
}
