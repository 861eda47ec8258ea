// The words and symbols for the model's rows and columns. The numbers all come from the model.
import type { TableId } from "../../instance/field.ts";
import type { System } from "../../system/system.ts";

export type Unit = "MW" | "MWh" | "";

export interface Variable {
  readonly table?: TableId;
  readonly letter: string;
  /** The superscript. Here and in other texts, # is the rule's number, and @ that reserve product. */
  readonly mark: string;
  readonly meaning: string;
  readonly unit: Unit;
  /** Whether it is one decision for the whole horizon. */
  readonly timeless?: boolean;
}

export interface Family {
  readonly table?: TableId;
  readonly group: string;
  readonly title: string;
  /** Empty for a row that only counts decisions or adds up parts, which has no price. */
  readonly unit: Unit;
  /**
   * What loosening an inequality, or raising an equation's right side, by one unit means. {bus} is
   * the row's bus, and {first} the first bus of its island.
   */
  readonly change?: string;
  /** Whether it covers a whole day, although it is named after the day's first step. */
  readonly daily?: boolean;
}

const variables = (
  table: TableId,
  rules: Record<string, [letter: string, mark: string, meaning: string, unit?: Unit]>,
  timeless = false,
): [string, Variable][] =>
  Object.entries(rules).map(([rule, [letter, mark, meaning, unit = ""]]) => [
    rule,
    { table, letter, mark, meaning, unit, timeless },
  ]);

const built = (table: TableId, rule: string): [string, Variable][] =>
  variables(table, { [rule]: ["y", "", "1 if it is built"] }, true);

const VARIABLES = new Map([
  ...variables("thermal", {
    on: ["u", "", "1 if the unit is on"],
    start: ["v", "", "1 if the unit starts"],
    stop: ["w", "", "1 in the unit's first step off"],
    "output#": ["q", "#", "Output on segment # of the cost curve, above the minimum", "MW"],
    "spinning#": ["r", "@", "Spinning reserve offered to @", "MW"],
    "nonSpinning#": ["n", "@", "Non-spinning reserve offered to @", "MW"],
    "upFlex#": ["a", "@", "Upward flexiramp offered to @", "MW"],
    "downFlex#": ["b", "@", "Downward flexiramp offered to @", "MW"],
    "startAfter#": ["x", "#", "1 if the start follows a stop # steps earlier"],
    "category#": ["z", "#", "1 if the start is in startup category #"],
  }),
  ...variables("profiled", { profiled: ["p", "", "Output of a profiled unit", "MW"] }),
  ...variables("loads", { served: ["ℓ", "", "Price-sensitive load that is served", "MW"] }),
  ...variables("virtuals", { cleared: ["m", "", "Virtual transaction that clears", "MW"] }),
  ...variables("storage", {
    charge: ["c", "", "Charging rate", "MW"],
    discharge: ["d", "", "Discharging rate", "MW"],
    level: ["e", "", "Stored energy at the end of the step", "MWh"],
    chargeOn: ["u", "in", "1 if the unit may charge"],
    dischargeOn: ["u", "out", "1 if the unit may discharge"],
  }),
  ...variables("reserves", {
    upShortfall: ["h", "", "Shortfall of the requirement", "MW"],
    downShortfall: ["h", "down", "Shortfall of the downward requirement", "MW"],
  }),
  ...variables("buses", {
    shed: ["S", "shed", "Load shed in the whole island", "MW"],
    surplus: ["S", "surplus", "Surplus dumped in the whole island", "MW"],
    shedAt: ["s", "shed", "Load shed at a bus", "MW"],
    surplusAt: ["s", "surplus", "Surplus dumped at a bus", "MW"],
    supply: ["g", "", "What the devices at a bus inject together", "MW"],
    angle: ["θ", "", "Shift of an island's voltage angles"],
  }),
  ...variables("lines", {
    overflow: ["o", "", "Flow above the line's limit", "MW"],
    flow: ["f", "", "Flow on a candidate line", "MW"],
    "circuit#": ["f", "#", "Flow on circuit #", "MW"],
    driven: ["φ", "", "Flow that the angles would drive through one circuit", "MW"],
  }),
  ...variables("interfaces", {
    interfaceOverflow: ["o", "", "Flow beyond the interface's limit", "MW"],
  }),
  ...built("thermal", "buildThermal"),
  ...built("profiled", "buildProfiled"),
  ...built("storage", "buildStorage"),
  ...variables("lines", { "buildCircuit#": ["y", "#", "1 if circuit # is built"] }, true),
]);

const families = (
  table: TableId,
  group: string,
  unit: Unit,
  rules: Record<string, string | [title: string, change: string]>,
  daily = false,
): [string, Family][] =>
  Object.entries(rules).map(([rule, words]) => {
    const [title, change] = [words].flat();
    return [rule, { table, group, unit, title, change, daily }];
  });

const ifBuilt = (table: TableId, rule: string, what: string, unit: Unit): [string, Family][] =>
  families(table, "Investment", unit, {
    [`${rule}MaxIfBuilt`]: `${what} is at most its maximum if built, and otherwise 0`,
    [`${rule}MinIfBuilt`]: `${what} is at least its minimum if built`,
  });

const flexiramp = (side: string): [string, Family][] =>
  families("thermal", "Flexiramp", "MW", {
    [`${side}FlexMin`]: `The ${side}ward offer leaves at least the next step's minimum`,
    [`${side}FlexMax`]: `The ${side}ward offer keeps within the next step's maximum`,
    [`${side}FlexRise`]: `The ${side}ward offer keeps within the ramp up limit`,
    [`${side}FlexFall`]: `The ${side}ward offer keeps within the ramp down limit`,
    [`${side}FlexStop`]: `The ${side}ward offer keeps within the shutdown limit`,
  });

const MORE_LIMIT = "One more MW of limit";

/** In the order in which they are shown. */
const FAMILIES = new Map([
  ...families("thermal", "Output limits", "MW", {
    "segment#a": "Segment # is used only while on, as far as starts and stops allow",
    "segment#b": "Segment # is used only as far as a coming stop allows",
    headroomA: "Output and spinning reserve share the unit's range",
    headroomB: "Output and spinning reserve share the range before a stop",
    whileOff: "Non-spinning reserve is offered only while off",
  }),
  ...families("thermal", "Ramping", "MW", {
    rampUp: ["Output rises by at most the ramp up limit", "One more MW of ramp"],
    rampDown: ["Output falls by at most the ramp down limit", "One more MW of ramp"],
  }),
  ...flexiramp("up"),
  ...flexiramp("down"),
  ...families("thermal", "Daily limits", "MWh", { dailyEnergy: "The day's energy" }, true),
  ...families("thermal", "Daily limits", "", { dailyStarts: "The day's starts" }, true),
  ...families("thermal", "On and off", "", {
    switch: "The status changes only by a start or a stop",
    minUptime: "Minimum uptime: a recent start keeps the unit on",
    minDowntime: "Minimum downtime: a recent stop keeps the unit off",
    forcedOnAndOff: "The file forces the unit both on and off, which cannot hold",
  }),
  ...families("thermal", "Startup cost", "", {
    startMatch: "A start gets the discount of at most one earlier stop",
    stopMatch: "A stop gives its discount to at most one start",
    initialStopMatch: "The stop before the horizon gives its discount to at most one start",
    "stoppedFor#": "Startup category # needs a stop in its span of time",
    oneCategory: "A start is in at most one category",
    "restedFor#": "A unit that was on # steps earlier cannot take a colder category",
  }),
  ...families("storage", "Stored energy", "MWh", {
    energy: ["The level follows from charge, discharge and losses", "One more MWh in store"],
  }),
  ...families("storage", "Rates", "MW", {
    chargeMax: "Charge is at most its maximum, and 0 unless charging",
    chargeMin: "Charge is at least its minimum while charging",
    dischargeMax: "Discharge is at most its maximum, and 0 unless discharging",
    dischargeMin: "Discharge is at least its minimum while discharging",
  }),
  ...families("storage", "Rates", "", { oneWay: "No charging and discharging at once" }),
  ...families("buses", "Power balance", "MW", {
    balance: ["Supply meets the island's load", "One more MW of load at {first}"],
    supplyTotal: [
      "The bus's injection, whose price is the congestion part",
      "Moving one MW of load from {first} to {bus}",
    ],
  }),
  ...families("buses", "Shedding and surplus", "", {
    shedTotal: "The buses' shed load adds up",
    surplusTotal: "The buses' surplus adds up",
  }),
  ...families("reserves", "Reserve requirement", "MW", {
    upReserve: ["Offers and shortfall cover the requirement", "One MW less of requirement"],
    downReserve: [
      "Downward offers and shortfall cover the requirement",
      "One MW less of requirement",
    ],
  }),
  ...families("lines", "Flow limits", "MW", {
    forwardFlow: ["Flow from source to target is within the limit", MORE_LIMIT],
    backwardFlow: ["Flow from target to source is within the limit", MORE_LIMIT],
  }),
  ...families("interfaces", "Flow limits", "MW", {
    interfaceUpper: ["Net flow is at most the upper limit", MORE_LIMIT],
    interfaceLower: ["Net flow, with its sign turned, is within the lower limit", MORE_LIMIT],
  }),
  ...families("thermal", "Investment", "", { onIfBuilt: "The unit runs only if it is built" }),
  ...ifBuilt("profiled", "profiled", "Output", "MW"),
  ...ifBuilt("storage", "charge", "Charge", "MW"),
  ...ifBuilt("storage", "discharge", "Discharge", "MW"),
  ...ifBuilt("storage", "level", "The level", "MWh"),
  ...families("lines", "Investment", "MW", {
    drivenLaw: "The injections set the angles at the line's ends",
    "circuit#Max": "Circuit # carries power forward only if it is built",
    "circuit#Min": "Circuit # carries power backward only if it is built",
    "circuit#LawMax": "If built, circuit # carries at most what the angles drive",
    "circuit#LawMin": "If built, circuit # carries at least what the angles drive",
    circuitsTotal: "The circuits' flows add up",
  }),
  ...families("lines", "Investment", "", {
    "buildCircuit#InOrder": "Circuit # is built only after the one before it",
  }),
]);

export const GROUPS = [...new Set(Array.from(FAMILIES.values(), ({ group }) => group))];

/** A rule such as "circuit2MaxWithout7" has a key, "circuit#Max", a number and a contingency. */
function parseRule(rule: string): { key: string; number: number; contingency?: number } {
  const [own, lost] = rule.split(/Without(?=\d+$)/);
  return {
    key: own.replace(/\d+/, "#"),
    number: Number(/\d+/.exec(own)?.[0]),
    contingency: lost === undefined ? undefined : Number(lost) - 1,
  };
}

/** Words for the rules of one scenario. A rule that has none yet is shown under its own name. */
export class Vocabulary {
  private readonly variables = new Map<string, Variable>();
  private readonly families = new Map<string, Family>();

  constructor(private readonly system: System) {}

  variable(rule: string): Variable {
    const known = this.variables.get(rule);
    if (known) return known;
    const entry = VARIABLES.get(parseRule(rule).key);
    const variable: Variable = entry
      ? {
          ...entry,
          mark: [this.filled(entry.mark, rule), this.lost(rule)].filter(Boolean).join(","),
          meaning: this.worded(entry.meaning, rule),
        }
      : { letter: "x", mark: rule, meaning: rule, unit: "" };
    this.variables.set(rule, variable);
    return variable;
  }

  family(rule: string): Family {
    const known = this.families.get(rule);
    if (known) return known;
    const entry = FAMILIES.get(parseRule(rule).key);
    const family: Family = entry
      ? { ...entry, title: this.worded(entry.title, rule) }
      : { group: "Other rules", title: rule, unit: "MW" };
    this.families.set(rule, family);
    return family;
  }

  private filled(text: string, rule: string): string {
    const { number } = parseRule(rule);
    return text.replace(/[#@]/g, (sign) =>
      sign === "#" ? String(number) : this.system.reserves[number - 1].name,
    );
  }

  private lost(rule: string): string | undefined {
    const { contingency } = parseRule(rule);
    return contingency === undefined ? undefined : this.system.contingencies[contingency].name;
  }

  private worded(text: string, rule: string): string {
    const lost = this.lost(rule);
    return this.filled(text, rule) + (lost === undefined ? "" : `, in contingency ${lost}`);
  }
}
