// The one list of the kinds of device. Each is keyed by its table of the file.
import type { BidKind, Kind } from "./kind.ts";
import { loads } from "./loads.ts";
import { profiled } from "./profiled.ts";
import { storage } from "./storage.ts";
import { thermal } from "./thermal.ts";
import { virtuals } from "./virtuals.ts";

const DESCRIPTIONS = { thermal, profiled, storage, loads, virtuals };

type Descriptions = typeof DESCRIPTIONS;

export type KindId = keyof Descriptions;
export type BidKindId = { [K in KindId]: Descriptions[K] extends BidKind ? K : never }[KindId];
export type DeviceQuantityId = { [K in KindId]: keyof Descriptions[K]["quantities"] }[KindId];
export type DeviceCostId = { [K in KindId]: keyof Descriptions[K]["costs"] }[KindId];

/** The devices of each kind, in file order. */
export type Devices = {
  readonly [K in KindId]: readonly ReturnType<Descriptions[K]["read"]>[];
};

/** For code that treats every kind alike. */
export const KINDS: Readonly<Record<KindId, Kind>> = DESCRIPTIONS;

export const KIND_IDS = Object.keys(KINDS) as KindId[];

export const isKind = (table: string): table is KindId => Object.hasOwn(KINDS, table);

export const byKind = <T>(value: (kind: KindId) => T): Record<KindId, T> =>
  Object.fromEntries(KIND_IDS.map((kind) => [kind, value(kind)])) as Record<KindId, T>;

/** The kinds that are bids, each with its table. */
export const BID_KINDS = KIND_IDS.filter((kind): kind is BidKindId => "bid" in KINDS[kind]).map(
  (table) => ({ table, ...DESCRIPTIONS[table].bid }),
);

export type BidTable = (typeof BID_KINDS)[number];
