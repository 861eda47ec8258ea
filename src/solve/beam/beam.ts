// A beam search through time. A schedule costs the Lagrangian bound, plus what each unit loses by
// leaving its own best plan, plus what each step loses because the plans do not meet the load. No
// part is negative, so schedules can be ranked by their first steps. It ignores what a unit's plan
// ignores, and knows line limits only by their prices: its schedules are proposals.
import { at } from "../../instance/system.ts";
import type { Fleet } from "../lagrangian/fleet.ts";
import type { Market } from "../lagrangian/market.ts";
import { randomNumbers } from "../random.ts";
import type { WarmStart } from "../result.ts";
import { Expansion, type Player } from "./expansion.ts";
import { Layer } from "./layer.ts";
import { SCARCE, StepCost } from "./step-cost.ts";
import { BEFORE, IDLE, UnitStates } from "./unit-states.ts";

/** A unit, with its plan in the best schedule so far. */
interface Member extends Player {
  /** The least that leaving its own best plan loses. */
  readonly margin: number;
  readonly path: Uint16Array;
  loss: number;
}

function keysOf({ offers, states }: UnitStates): Int32Array {
  const signature = offers[offers.length - 1].cost.reduce((sum, cost) => sum + cost, states.length);
  const random = randomNumbers(1 + (Math.abs(Math.round(signature * 1000)) % 1e9));
  const keys = new Int32Array(states.length);
  for (let s = 0; s < keys.length; s++) keys[s] = random() * 2 ** 32;
  return keys;
}

export class Beam {
  /** What the best schedule so far costs beyond the units' own plans. */
  score = Infinity;
  /** Closest to another plan first. */
  private readonly members: readonly Member[];
  private readonly costs: readonly StepCost[];
  /** By step, then trial: the best schedule's terms, added up. */
  private readonly sums: readonly Float64Array[];
  private readonly random = randomNumbers(1);

  /** The market's last prices count. */
  constructor(
    private readonly fleet: Fleet,
    market: Market,
  ) {
    const { system } = fleet;
    const { prices, siteOf } = market.sites;
    const members = fleet.planners.map((planner, g): Member => {
      const reserve = fleet.reservePrices(g, market.byProduct);
      const unit = new UnitStates(planner, prices[siteOf[system.thermal[g].bus]], reserve);
      return { g, unit, keys: keysOf(unit), loss: 0, ...unit.bestPlan() };
    });
    this.members = members.toSorted((a, b) => a.margin - b.margin || 0);
    const closest = this.members.slice(0, 16);
    const typicalMw = closest.reduce((sum, { g }) => sum + at(system.thermal[g].maxPower, 0), 0) / closest.length;
    const units = members.map(({ unit }) => unit);
    this.costs = Array.from({ length: system.steps }, (_, t) => {
      const kinds = new Int8Array(members.map(({ unit, path }) => unit.states[path[t]].kind));
      return new StepCost(system, units, market, t, kinds, typicalMw);
    });
    this.sums = this.costs.map((cost) => cost.ofTheRest());
    for (const member of members) this.count(member, 1);
  }

  get commitment(): WarmStart["commitment"] {
    return new Map(
      this.members.map(({ g, unit, path }) => [
        this.fleet.system.thermal[g].name,
        new Float64Array(Array.from(path, (state) => Number(unit.states[state].kind !== IDLE))),
      ]),
    );
  }

  /** Replans the `count` units that are closest to another plan. Returns whether it found better. */
  searchClosest(count: number, width: number): boolean {
    return this.search(this.members.slice(0, count), width);
  }

  /** Likewise for random units, of which those that are close or have departed are likelier. */
  searchRandom(count: number, width: number): boolean {
    const typical = this.score / this.costs.length;
    const ranked = this.members.map((member) => ({
      member,
      rank: -Math.log(this.random()) * (typical + (member.loss > 0 ? 0 : member.margin)),
    }));
    ranked.sort((a, b) => a.rank - b.rank || 0);
    return this.search(ranked.slice(0, count).map(({ member }) => member), width);
  }

  /**
   * The best schedule's real dispatch sheds load in a step, at this cost, because of ramps that
   * the search does not see. From now on that step asks for so much more capacity.
   */
  learn(t: number, cost: number): void {
    const sums = this.sums[t];
    const before = Math.max(...sums);
    sums[SCARCE] = Math.max(sums[SCARCE], cost);
    this.score += Math.max(...sums) - before;
  }

  private count({ g, unit, path }: Member, sign: number): void {
    for (let t = 0; t < path.length; t++) {
      const terms = this.costs[t].of(g, unit.states[path[t]].kind);
      const sums = this.sums[t];
      for (let p = 0; p < sums.length; p++) sums[p] += sign * terms[p];
    }
  }

  /** All others keep their plans. `width` partial schedules are kept in each step. */
  private search(players: readonly Member[], width: number): boolean {
    const { costs, sums } = this;
    const kept = this.members.reduce((sum, member) => sum + (players.includes(member) ? 0 : member.loss), 0);
    const room = this.score * (1 - 1e-6) - kept;
    for (const player of players) this.count(player, -1);
    const layers = [new Layer(players.length, 1, room)];
    layers[0].add(new Uint16Array(players.length).fill(BEFORE), 0, 0, 0);
    for (let t = 0; t < costs.length && layers[t].size > 0; t++) {
      const [layer, next] = [layers[t], new Layer(players.length, width, room)];
      const expansion = new Expansion(players, t, costs[t], sums[t], next);
      for (let i = 0; i < layer.size && layer.scores[i] < next.cutoff; i++) expansion.expand(layer, i);
      next.trim();
      layers.push(next);
    }
    const last = layers[layers.length - 1];
    if (last.size > 0) {
      this.score = kept + last.scores[0];
      players.forEach((player, k) => {
        player.loss = 0;
        for (let t = costs.length, i = 0; t > 0; t--) {
          const to = layers[t].states[i * players.length + k];
          i = layers[t].parents[i];
          player.path[t - 1] = to;
          player.loss += player.unit.loss(t - 1, layers[t - 1].states[i * players.length + k], to);
        }
      });
    }
    for (const player of players) this.count(player, 1);
    return last.size > 0;
  }
}
