/** What phones and the server say about a shared game's room. Described in docs/sharing.md. */
import * as v from 'valibot';
import { base64, Id, Lock } from './protocol.ts';

/** The most phones that a room holds at one time, the host's among them. */
export const MOST_PHONES = 32;

export const NewRoom = v.object({ id: Id, proof: Lock.entries.proof });

/** Who a phone plays as. Only those who have the link can read it. */
export const Introduction = v.object({ sealed: v.pipe(base64, v.maxLength(1000)) });

/** The introductions of the phones that are connected. */
export const Present = v.object({ phones: v.array(v.string()) });
