/** What the sync client and the server say to each other. Described in docs/sync.md. */
import * as v from 'valibot';

/** Every answer carries the server's time in this header, in milliseconds since 1970. */
export const TIME_HEADER = 'Server-Time';

/** A page that only the network can answer, and that leads back to the app past any proxy. */
export const RETURN_PATH = 'return';

/** The most records that one request may carry or ask about. */
export const MOST_RECORDS = 2000;

export const RECORD_ID = /^[\w.:~-]{1,128}$/;

export const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const token = v.pipe(v.string(), v.maxLength(4096));
export const address = v.pipe(v.string(), v.maxLength(4096), v.url());
const hex = (bytes: number) => v.pipe(v.string(), v.regex(new RegExp(`^[0-9a-f]{${2 * bytes}}$`)));
export const base64 = v.pipe(v.string(), v.minLength(40), v.regex(/^[A-Za-z0-9+/]+={0,2}$/));

/** A name as a person types it. */
export const Name = v.pipe(v.string(), v.trim(), v.regex(/^[^\p{Cc}\p{Cs}]{1,100}$/u));

/** The id of an account or a device. */
export const Id = hex(16);

export const REFUSAL_CODES = [
  ...['malformed', 'not-found', 'too-large', 'failed', 'unavailable'],
  ...['bad-token', 'expired', 'reused', 'signed-out', 'no-device'],
  ...['wrong', 'no-accounts', 'too-many-attempts'],
  ...['taken', 'sign-up-closed', 'provider-only', 'bad-invite'],
  ...['provider-refused', 'provider-away', 'issuer-slash', 'issuer-differs'],
  ...['restored', 'account-full'],
  ...['push-service', 'not-subscribed', 'outdated', 'too-many-alarms'],
  ...['no-room', 'room-full', 'room-busy'],
] as const;
export type RefusalCode = (typeof REFUSAL_CODES)[number];

const RefusalValues = v.partial(
  v.object({
    megabytes: v.number(),
    seconds: v.number(),
    provider: v.string(),
    issuer: v.string(),
    origin: v.string(),
  }),
);
export type RefusalValues = v.InferOutput<typeof RefusalValues>;

/** The body of every answer that is not a success. A newer server may have other codes. */
export const RefusalBody = v.object({
  code: v.string(),
  message: v.string(),
  ...RefusalValues.entries,
});
export type RefusalBody = v.InferOutput<typeof RefusalBody>;

/** The answer to a request that has nothing to return. */
export const Done = v.object({});

/** `server.json`. A static host serves the build's own, which says there is no sync. */
export const Offer = v.object({
  sync: v.boolean(),
  signUp: v.optional(v.boolean()),
  /** The name of the OpenID Connect provider. */
  provider: v.optional(v.string()),
  /** Whether accounts are created through the provider, and only so. */
  providerSignUp: v.optional(v.boolean()),
});
export type Offer = v.InferOutput<typeof Offer>;

// Accounts

/** An account's name, or the server's word that the provider has recognised someone. */
export const Who = v.union([v.object({ name: Name }), v.object({ ticket: token })]);
export type Who = v.InferOutput<typeof Who>;

/** All that the server keeps of a passphrase, except that it keeps only a hash of `proof`. */
export const Lock = v.object({
  salt: hex(16),
  proof: hex(32),
  wrappedKey: v.pipe(base64, v.maxLength(200)),
});
export type Lock = v.InferOutput<typeof Lock>;

export const NewDevice = v.object({ name: Name, remember: v.boolean() });
export type NewDevice = v.InferOutput<typeof NewDevice>;

export const SaltRequest = v.object({ who: Who });
export const Salt = v.pick(Lock, ['salt']);
export const Proof = v.pick(Lock, ['proof']);
export const SignUp = v.object({
  who: Who,
  lock: Lock,
  device: NewDevice,
  invite: v.optional(token),
});
export const SignIn = v.object({ who: Who, ...Proof.entries, device: NewDevice });
export const Relock = v.object({ ...Proof.entries, lock: Lock });

export const AccountQuestion = v.object({ account: Id });
export const Existence = v.object({ exists: v.boolean() });

export const Tokens = v.object({ access: token, refresh: token });
export type Tokens = v.InferOutput<typeof Tokens>;
export const Refresh = v.pick(Tokens, ['refresh']);

export const Grant = v.object({ account: Id, device: Id, wrappedKey: v.string(), tokens: Tokens });
export type Grant = v.InferOutput<typeof Grant>;

export const Devices = v.array(v.object({ id: Id, name: v.string(), seen: count }));
export type Devices = v.InferOutput<typeof Devices>;

export const ProviderStart = v.object({ redirect: address });
export const ProviderFlow = v.object({ url: address, flow: token });
export type ProviderFlow = v.InferOutput<typeof ProviderFlow>;
export const ProviderFinish = v.object({ url: address, flow: token });
export const Identity = v.object({ ticket: token, name: v.string(), hasAccount: v.boolean() });
export type Identity = v.InferOutput<typeof Identity>;

// Records

/**
 * A random mark that changes with each write to an account. A device sends back the last one it
 * saw. A server that does not know it has been restored from an older copy.
 */
export const head = hex(8);
const lastHead = v.optional(head);

const Version = v.object({ id: v.pipe(v.string(), v.regex(RECORD_ID)), cut: count });
export type Version = v.InferOutput<typeof Version>;

/** Downloads are read leniently, so that one damaged record does not spoil its page. */
const Sealed = v.object({ id: v.string(), cut: v.number(), data: v.string() });
export type Sealed = v.InferOutput<typeof Sealed>;

export const Upload = v.object({
  head: lastHead,
  records: v.pipe(
    v.array(v.object({ ...Version.entries, data: base64 })),
    v.maxLength(MOST_RECORDS),
  ),
});
/** The upload took the account's log from the position `from` to `to`. */
export const Receipt = v.object({ head, from: count, to: count });
export type Receipt = v.InferOutput<typeof Receipt>;

export const Inquiry = v.object({
  head: lastHead,
  records: v.pipe(v.array(Version), v.maxLength(MOST_RECORDS)),
});
export const Lacking = v.object({ head, ids: v.array(v.string()) });
export type Lacking = v.InferOutput<typeof Lacking>;

export const PageQuery = v.object({
  head: lastHead,
  from: v.pipe(v.string(), v.digits(), v.transform(Number), count),
});
/** How the account stands. Every page and every event of the live channel says so. */
export const Standing = v.object({
  head,
  end: count,
  /** A device has records that did not fit. */
  incomplete: v.optional(v.boolean()),
  /** A mark that changes with the devices that take alarms. There is none until one does.
   * In a room, it changes with the phones that are connected. */
  subscribers: v.optional(v.string()),
});
export type Standing = v.InferOutput<typeof Standing>;

/** The next page starts at `to`. The log ends at `end`. */
export const Page = v.object({ ...Standing.entries, to: count, records: v.array(Sealed) });
export type Page = v.InferOutput<typeof Page>;

/** An event of the live channel: where the log ends now and, if it is small, the last write. */
export const News = v.object({
  ...Standing.entries,
  write: v.optional(v.object({ previous: head, from: count, records: v.array(Sealed) })),
});
export type News = v.InferOutput<typeof News>;
