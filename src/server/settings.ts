/** The sync server's settings, from the environment. */
import * as v from 'valibot';

export const MEGABYTE = 1_000_000;

export const AUTH_METHODS = ['client_secret_post', 'client_secret_basic'] as const;
export type AuthMethod = (typeof AUTH_METHODS)[number];

const SIGN_UP = ['first', 'open', 'closed', 'provider'] as const;

/** Apple refuses a token without a contact, or with one on localhost. */
const NO_CONTACT = 'mailto:stopwatch@example.org';

export interface ProviderSettings {
  readonly issuer: URL;
  readonly clientId: string;
  readonly clientSecret: string | undefined;
  /** Without one, the provider's metadata and answers decide. */
  readonly authMethod: AuthMethod | undefined;
  readonly name: string;
}

export interface Settings {
  readonly databaseUrl: string | undefined;
  readonly querySeconds: number;
  /** Where people open the app. It ends in a slash. */
  readonly url: string | undefined;
  readonly signUp: (typeof SIGN_UP)[number];
  readonly origins: readonly string[];
  readonly proxies: number;
  readonly accountBytes: number;
  readonly bodyBytes: number;
  readonly tokenSeconds: number;
  readonly pushOrigins: readonly string[];
  readonly pushContact: string;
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

const Folder = v.pipe(
  v.string(),
  v.check(isWeb),
  v.transform((text) => new URL(text)),
  v.transform(({ origin, pathname }) => origin + pathname.replace(/\/?$/, '/')),
);

const Contact = v.pipe(v.string(), v.regex(/^(mailto:\S+@|https:\/\/)\S+$/));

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
  const signUp = read('STOPWATCH_SIGNUP', v.picklist(SIGN_UP), 'first, open, closed or provider');
  if (signUp === 'provider' && !issuer) {
    throw new Error('STOPWATCH_SIGNUP=provider needs STOPWATCH_OIDC_ISSUER.');
  }
  const origins = (name: string): string[] =>
    read(name, Origins, 'origins such as https://example.com') ?? [];
  const seconds = (name: string, least: number, usual: number): number =>
    read(name, whole(least, 3600), `a whole number from ${least} to 3600`) ?? usual;
  const url = read('STOPWATCH_URL', Folder, 'an address such as https://example.com/');
  const method = v.picklist(AUTH_METHODS);
  const authMethod = read('STOPWATCH_OIDC_AUTH_METHOD', method, AUTH_METHODS.join(' or '));
  return {
    databaseUrl: read('DATABASE_URL', postgres, 'a postgres:// address'),
    querySeconds: seconds('STOPWATCH_QUERY_SECONDS', 1, 10),
    url,
    signUp: signUp ?? 'first',
    origins: origins('STOPWATCH_ORIGINS'),
    proxies: read('STOPWATCH_PROXIES', whole(0, 9), 'a whole number from 0 to 9') ?? 0,
    accountBytes: megabytes('STOPWATCH_ACCOUNT_MB', 1_000_000, 256),
    bodyBytes: megabytes('STOPWATCH_BODY_MB', 256, 16),
    tokenSeconds: seconds('STOPWATCH_TOKEN_SECONDS', 2, 600),
    pushOrigins: origins('STOPWATCH_PUSH_ORIGINS'),
    pushContact:
      read('STOPWATCH_PUSH_CONTACT', Contact, 'a mailto: or https:// address') ??
      (url?.startsWith('https:') ? new URL(url).origin : NO_CONTACT),
    provider: issuer && {
      issuer,
      clientId,
      clientSecret: environment.STOPWATCH_OIDC_CLIENT_SECRET || undefined,
      authMethod,
      name: environment.STOPWATCH_OIDC_NAME || issuer.hostname,
    },
  };
}
