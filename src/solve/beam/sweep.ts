// Dynamic programming through time, over the joint states of some units.
import { Expansion, type Effort } from "./expansion.ts";
import { Layer } from "./layer.ts";
import type { Lineup, Member } from "./lineup.ts";
import { BEFORE } from "./unit-states.ts";

/** The most units' states that the layers hold, at two bytes each. */
const MAX_STATES = 150_000_000;

/** Gives the players the plans of the last layer's best schedule, and returns its score. */
function adoptBest(players: readonly Member[], layers: readonly Layer[]): number {
  const last = layers[layers.length - 1];
  let best = 0;
  for (let i = 1; i < last.size; i++) if (last.scores[i] < last.scores[best]) best = i;
  players.forEach((player, k) => {
    player.loss = 0;
    for (let t = layers.length - 1, i = best; t > 0; t--) {
      const to = layers[t].states[i * players.length + k];
      i = layers[t].parents[i];
      player.path[t - 1] = to;
      player.loss += player.unit.loss(t - 1, layers[t - 1].states[i * players.length + k], to);
    }
  });
  return last.scores[best];
}

/**
 * Replans the players while all others keep their plans, and returns the new score. That is
 * `Infinity`, and nothing changes, if none is found below `cutoff`.
 */
export function sweep(
  lineup: Lineup,
  players: readonly Member[],
  cutoff: number,
  effort: Effort,
): number {
  const { members, costs, sums } = lineup;
  const playing = new Set(players);
  const kept = members.reduce((sum, member) => sum + (playing.has(member) ? 0 : member.loss), 0);
  for (const player of players) lineup.count(player, -1);
  let layer = new Layer(players.length, cutoff, effort.width);
  layer.add(new Uint16Array(players.length).fill(BEFORE), 0, kept, 0);
  const layers = [layer];
  let stored = 0;
  const stops = (): boolean => effort.cutShort && effort.width === Infinity;
  for (let t = 0; t < costs.length && layer.size > 0 && !stops(); t++) {
    const next = new Layer(players.length, cutoff, effort.width);
    const expansion = new Expansion(players, t, costs[t], sums[t], next, effort);
    for (let i = 0; i < layer.size && layer.scores[i] < next.cutoff && !stops(); i++)
      expansion.expand(layer, i);
    next.close();
    if ((stored += next.states.length) > MAX_STATES) effort.cutShort = true;
    layers.push((layer = next));
  }
  const score = layer.size > 0 && !stops() ? adoptBest(players, layers) : Infinity;
  for (const player of players) lineup.count(player, 1);
  return score;
}
