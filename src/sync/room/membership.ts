/** The room that this browser is in. Its tabs share it, and it outlasts a reload. */
import * as v from 'valibot';
import { recall, remember } from '../../platform/local.ts';
import { fromJson } from '../http.ts';

/** Without a seat, a host's phone is the common table and a guest's only watches. */
export const Who = v.object({ host: v.boolean(), seat: v.optional(v.number()) });
export type Who = v.InferOutput<typeof Who>;

const Membership = v.object({
  ...Who.entries,
  secret: v.string(),
  phone: v.string(),
  /** The boards of the shared game and its rematches, the newest last. */
  games: v.array(v.string()),
});
export type Membership = v.InferOutput<typeof Membership>;

export const membership = (): Membership | undefined => fromJson(Membership, recall('room') ?? '');

export const keepMembership = (next: Membership | undefined): void =>
  remember('room', next ? JSON.stringify(next) : null);
