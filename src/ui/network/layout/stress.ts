// Stress by stochastic gradient descent (Zheng, Pawar and Goodman 2018): every two buses end up
// about as far apart as the lines between them are many. Even and tidy, but quadratic.
import { fixedRandom, hopsFrom, type Neighbours, type Positions } from "./graph.ts";

const ROUNDS = 60;
const FIRST_RATE = 6;
const LAST_RATE = 0.02;

export function reduceStress(neighbours: Neighbours, { x, y }: Positions): void {
  const count = neighbours.length;
  const hops = neighbours.map((_, bus) => hopsFrom(neighbours, bus));
  const pairs: number[] = [];
  for (let a = 0; a < count; a++) for (let b = 0; b < a; b++) pairs.push(a * count + b);
  const random = fixedRandom();
  for (let round = 0; round < ROUNDS; round++) {
    const rate = FIRST_RATE * (LAST_RATE / FIRST_RATE) ** (round / (ROUNDS - 1));
    for (let left = pairs.length; left > 0; left--) {
      const drawn = Math.floor(random() * left);
      const pair = pairs[drawn];
      pairs[drawn] = pairs[left - 1];
      pairs[left - 1] = pair;
      const a = Math.floor(pair / count);
      const b = pair % count;
      const dx = x[a] - x[b];
      const dy = y[a] - y[b];
      const length = Math.sqrt(dx * dx + dy * dy) || 1;
      const wanted = hops[a][b];
      const move = (Math.min(1, rate / wanted ** 2) * (length - wanted)) / (2 * length);
      x[a] -= move * dx;
      y[a] -= move * dy;
      x[b] += move * dx;
      y[b] += move * dy;
    }
  }
}
