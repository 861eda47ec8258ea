// The rules of docs/model.md written out directly for one fixed commitment, with bus angles and
// every limit. It shares nothing with the product's model, so it can judge that model's optimum.
import type { Highs } from "highs";
import { at, type System } from "../src/system/system.ts";
import { findIslands } from "../src/network/islands.ts";
import type { Rules } from "../src/schedule/schedule.ts";

type Sum = [name: string, coefficient: number][];

/** The cost of starts and stops, or `undefined` if the unit may not follow these statuses. */
export function startupCosts(unit: System["thermal"][0], statuses: boolean[]): number | undefined {
  let [on, held, cost] = [unit.initialStatus > 0, Math.abs(unit.initialStatus), 0];
  for (const [t, status] of statuses.entries()) {
    if ((at(unit.mustRun, t) && !status) || at(unit.commitment, t) === Number(!status))
      return undefined;
    if (status !== on) {
      if (held < (on ? unit.minUptime : unit.minDowntime)) return undefined;
      if (status)
        cost += (unit.startup.findLast(({ delay }) => delay <= held) ?? unit.startup[0]).cost;
      else cost += unit.shutdownCost;
      [on, held] = [status, 0];
    }
    held++;
  }
  return cost;
}

/** The least cost of a dispatch, without startups. No storage and no flexiramp. */
export function dispatchCost(highs: Highs, system: System, rules: Rules, on: boolean[][]): number {
  return highs.withModel((lp) => {
    lp.options.set({ output_flag: false });
    const columns = new Map<string, number>();
    const column = (name: string, lower: number, upper: number, cost = 0) => {
      columns.set(name, columns.size);
      lp.addCol(cost, lower, upper, { indices: [], values: [] });
      return name;
    };
    const row = (lower: number, sum: Sum, upper: number) => {
      const terms = new Map<number, number>();
      for (const [name, a] of sum)
        terms.set(columns.get(name), (terms.get(columns.get(name)) ?? 0) + a);
      lp.addRow(lower, upper, { indices: [...terms.keys()], values: [...terms.values()] });
    };
    const atMost = (sum: Sum, limit: number) => limit < Infinity && row(-Infinity, sum, limit);
    const priced = (name: string, most: number, penalty: number) =>
      column(name, 0, penalty < 0 ? 0 : most, penalty);
    system.thermal.forEach(({ initialPower }, g) => column(`p${g},-1`, initialPower, initialPower));
    for (let t = 0; t < system.steps; t++) {
      const injected = system.buses.map((): Sum => []);
      const offered = system.reserves.map((): Sum => []);
      system.thermal.forEach((unit, g) => {
        const [now, was] = [on[g][t], t > 0 ? on[g][t - 1] : unit.initialStatus > 0];
        const [p, r, before] = [
          column(`p${g},${t}`, -Infinity, Infinity),
          column(`r${g},${t}`, 0, Infinity),
          `p${g},${t - 1}`,
        ];
        const weights = unit.curve.map(({ cost }, k) =>
          column(`w${g},${t},${k}`, 0, 1, at(cost, t)),
        );
        row(
          Number(now),
          weights.map((w) => [w, 1]),
          Number(now),
        );
        row(0, [[p, -1], ...weights.map((w, k): Sum[0] => [w, at(unit.curve[k].mw, t)])], 0);
        const offers = (type: string): Sum =>
          unit.reserves
            .filter((product) => system.reserves[product].type === type)
            .map((product) => {
              const offer = column(`o${g},${t},${product}`, 0, Infinity);
              for (let k = product; k !== undefined; k = system.reserves[k].parent)
                offered[k].push([offer, 1]);
              return [offer, 1];
            });
        row(0, [[r, -1], ...offers("spinning")], 0);
        atMost(offers("non-spinning"), now ? 0 : unit.nonSpinning);
        injected[unit.bus].push([p, 1]);
        const top: Sum = [
          [p, 1],
          [r, 1],
        ];
        atMost(top, now ? at(unit.maxPower, t) : 0);
        if (now && was) atMost([...top, [before, -1]], unit.rampUp);
        if (now && was)
          atMost(
            [
              [before, 1],
              [p, -1],
            ],
            unit.rampDown,
          );
        if (now && !was) atMost(top, unit.startupLimit);
        if (!now && was) atMost([[before, 1]], unit.shutdownLimit);
        if (rules === "format") return;
        const min = at(unit.minPower, t);
        const shift = min * (Number(now) - Number(was));
        const fall: Sum = [
          [before, 1],
          [p, -1],
        ];
        if (rules === "pglib") {
          const moved = min * Number(now) - at(unit.minPower, Math.max(0, t - 1)) * Number(was);
          atMost([...top, [before, -1]], unit.rampUp + moved);
          atMost(fall, unit.rampDown - moved);
          if (t > 0 && was && !now)
            atMost(
              [
                [before, 1],
                [`r${g},${t - 1}`, 1],
              ],
              unit.shutdownLimit,
            );
        } else if (t === 0 && was) {
          atMost([...top, [before, -1]], unit.rampUp + shift);
          atMost(fall, unit.rampDown - shift);
        } else if (t > 0 && min === at(unit.minPower, t - 1)) {
          atMost([...top, [before, -1]], unit.rampUp + shift);
          atMost([...fall, [`r${g},${t - 1}`, 1]], unit.rampDown - shift);
        } else if (t > 0 && was)
          atMost([...fall, [`r${g},${t - 1}`, 1]], now ? unit.rampDown : unit.shutdownLimit);
      });
      system.profiled.forEach(({ bus, minPower, maxPower, cost }, i) => {
        injected[bus].push([
          column(`f${i},${t}`, at(minPower, t), at(maxPower, t), at(cost, t)),
          1,
        ]);
      });
      const penalty = at(system.balancePenalty, t);
      system.buses.forEach(({ load }, b) => {
        const dumps = rules === "format" && (injected[b].length > 0 || at(load, t) < 0);
        injected[b].push([priced(`shed${b},${t}`, Math.max(0, at(load, t)), penalty), 1]);
        injected[b].push([priced(`dump${b},${t}`, dumps ? Infinity : 0, penalty), -1]);
      });
      system.loads.forEach(({ bus, maxPower, cost }, i) => {
        injected[bus].push([column(`d${i},${t}`, 0, at(maxPower, t), at(cost, t)), -1]);
      });
      system.virtuals.forEach(({ terminals, maxPower, cost }, i) => {
        const cleared = column(`v${i},${t}`, 0, at(maxPower, t), at(cost, t));
        for (const { bus, sign } of terminals) injected[bus].push([cleared, sign]);
      });
      system.reserves.forEach(({ amount, penalty: price }, r) => {
        row(
          at(amount, t),
          [...offered[r], [priced(`short${r},${t}`, Infinity, at(price, t)), 1]],
          Infinity,
        );
      });
      system.lines.forEach((line, l) => priced(`over${l},${t}`, Infinity, at(line.penalty, t)));
      const islands = findIslands(system).references.length;
      const outages = system.contingencies
        .map(({ lines }) => lines)
        .filter((out) => findIslands(system, out).references.length === islands);
      [[], ...outages].forEach((out, c) => {
        const sums = injected.map((sum) => [...sum]);
        system.buses.forEach((_, b) => column(`a${b},${t},${c}`, -Infinity, Infinity));
        system.lines.forEach(({ source, target, susceptance, normalLimit, emergencyLimit }, l) => {
          if (out.includes(l)) return;
          const flow = (sign: number): Sum => [
            [`a${source},${t},${c}`, sign * susceptance],
            [`a${target},${t},${c}`, -sign * susceptance],
          ];
          sums[source].push(...flow(-1));
          sums[target].push(...flow(1));
          for (const sign of [1, -1])
            atMost(
              [...flow(sign), [`over${l},${t}`, -1]],
              at(c === 0 ? normalLimit : emergencyLimit, t),
            );
        });
        system.interfaces.forEach(({ terms, upperLimit, lowerLimit, penalty: price }, i) => {
          if (c > 0) return;
          const flow = terms.flatMap(([l, weight]): Sum => {
            const { source, target, susceptance } = system.lines[l];
            return [
              [`a${source},${t},0`, weight * susceptance],
              [`a${target},${t},0`, -weight * susceptance],
            ];
          });
          const over = priced(`beyond${i},${t}`, Infinity, at(price, t));
          row(-Infinity, [...flow, [over, -1]], at(upperLimit, t));
          row(at(lowerLimit, t), [...flow, [over, 1]], Infinity);
        });
        system.buses.forEach(({ load }, b) => row(at(load, t), sums[b], at(load, t)));
      });
    }
    const day = (24 * 60) / system.stepMinutes;
    for (const [g, unit] of system.thermal.entries()) {
      for (let first = 0; first < system.steps; first += day) {
        const steps = [...on[g].keys()].slice(first, first + day);
        const starts = steps.filter((t) => on[g][t] && !(on[g][t - 1] ?? unit.initialStatus > 0));
        if (starts.length > unit.maxDailyStarts) return Infinity;
        atMost(
          steps.map((t) => [`p${g},${t}`, system.stepMinutes / 60]),
          unit.maxDailyEnergy,
        );
      }
    }
    return lp.run().modelStatus === highs.constants.modelStatus.optimal
      ? lp.getObjectiveValue()
      : Infinity;
  });
}
