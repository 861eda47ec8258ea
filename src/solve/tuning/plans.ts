// The numbers that steer the searches over the units' plans, which need no LP.

export const PLANS = {
  /** The local search over the units' plans. Its prices are in multiples of a typical price. */
  local: {
    /** Each unit keeps its terms of every step's cuts, so units × steps × scenarios is capped. 0 is off. */
    maxUnitSteps: 120_000,
    /** A pass lets the couplings be missed at so much above their prices, one after the other. */
    spreads: [0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 1e4],
    /**
     * From this spread on, each move is checked against the exact cost, since the cuts are then too
     * steep to hold far. Before it, moves that the cuts misjudge lead to more varied schedules.
     */
    exactFrom: 1,
    /** Such a descent goes through the units at most so many times, since it can lose cuts that it needs. */
    maxSweeps: 60,
    /** Exceeding a coupling is allowed this many times the spread, since it seldom traps the search. */
    spreadBelow: 3,
    /**
     * The kicks at each spread, for the passes before the dual obeys every ramp limit, for those
     * before the core's LP, and for those after it.
     */
    firstPasses: [0],
    quickPasses: [10],
    longPasses: [30, 60],
    /** Where ramps make reserve scarce, these replace both, as a fresh start gains more than kicks do. */
    rampedPasses: [0, 0, 0],
    /** From so many columns, the first pass's commitment is dispatched whatever it costs, to have a schedule. */
    dispatchFromColumns: 60_000,
    /** A case of at most so many units × steps gets these passes too, if it is still unproven. */
    smallUnitSteps: 1000,
    smallPasses: [60, 60, 60, 60, 100, 100, 100, 100],
    /** Two passes have found the same schedule if they differ by less than this share of the gap. */
    sameShare: 0.02,
    /** A step keeps so many cuts. Fewer must be found again and again, and more slow every move. */
    maxCuts: 16,
    /** A descent ends after so many rounds of new cuts, since dropping old ones can make it cycle. */
    maxRefinements: 20,
    /** Where line limits matter, a larger fleet skips it: each bus then has a price, and a pass takes seconds. */
    maxUnitsWithLimits: 200,
    /** A step's problem has at most so many line limits, as its matrix is dense. */
    maxLimits: 10,
    /** To avoid a dear penalty, a pass ends by searching with those penalties this many times as high. */
    severity: 30,
    /** Shed load is always dear, and another penalty from this price on. A lower one is often worth paying. */
    dearPenalty: 10,
    /** If moves alone do not avoid it, at least so many kicks follow. */
    kicksAgainstPenalty: 20,
    /** The stage ends after so many dispatches that cost far more than their estimates. */
    maxSurprises: 4,
    /**
     * A dispatch may cost more than its estimate by this share of the estimate's distance from the
     * bound. That covers what the ignored ramp limits usually cost.
     */
    allowedError: 0.5,
    kick: {
      /** A unit is kicked only if prices this much higher or lower would change its plan. */
      doubt: 0.15,
      /** A kick replans a unit at prices that are at most this much higher or lower. */
      maxTilt: 0.22,
      /** It does so in a window of so many hours, long enough to move a start or a night's stop. */
      window: { least: 24, most: 96 },
      /** So many draws may fail to change a plan before a kick is given up. */
      tries: 20,
    },
    /** A storage unit follows the mean of so many plans, at prices shaken by up to this share. */
    storage: { samples: 16, noise: 0.2 },
  },

  /** The beam search over the units' plans. */
  beam: {
    /** Each unit keeps a table of its states in each step, so units × steps is capped. 0 is off. */
    maxUnitSteps: 60_000,
    /** Its trial prices make one product scarce at a time, so with more the local search is better. */
    maxProducts: 1,
    /** The first pass frees many units in a narrow beam, since it must mend every step at once. */
    firstPass: { units: 40, width: 16 },
    /**
     * In a long horizon, one such pass over a whole small fleet beats searching window by window. Past
     * the limit above it keeps no tables for later passes, so it takes more units × steps.
     */
    widePass: { units: 16, width: 150, maxUnitSteps: 100_000 },
    /**
     * Each round runs random passes that free `units` and keep `width` partial schedules, then an
     * enumeration of at most `nodes`. The dearer round is only for what the cheaper leaves unproven.
     */
    rounds: [
      { units: 8, width: 20, nodes: 2e6 },
      { units: 13, width: 80, nodes: 6e6 },
    ],
    /** Random passes end after so many in a row find nothing. Each is far cheaper than an LP. */
    patience: 25,
    /** A round dispatches at most so many schedules, as each is a new LP. */
    maxDispatches: 5,
    /** A dispatch is expected to lose this many times the estimate, which ignores most ramps. */
    expectedCostOverEstimate: 1.25,
    /**
     * The beam search is given up when dispatching its schedule loses more than this many times
     * its estimate, since the estimate then misses something, such as a line limit.
     */
    maxCostOverEstimate: 2,
    /** One partial schedule tries at most so many sets of deviations, of exponentially many. */
    nodesPerSchedule: 300,
    /** Only so many of the cheapest deviations are combined in a step, which bounds its tables. */
    maxDeviations: 48,
    /** As `dual.rampSteps`. It is larger here because these tables are filled only once. */
    rampSteps: 4,
    /**
     * A step's dispatch is valued at the prices that would move its output by these multiples of a
     * typical unit's size, since a good schedule differs from the plans by a unit or two.
     */
    trialMoves: [0, 0.25, 0.6, 1.2, 2.5],
    /** The typical size is the mean of so many units that are closest to changing their plan. */
    typicalUnits: 16,
    /** In $/MW, this trial price stands for any higher penalty or a hard row, and keeps sums finite. */
    maxTrialPrice: 10_000,
  },

  /** The enumeration of all commitments near the bound. */
  enumeration: {
    /**
     * These shares of the way from the bound to the cutoff are proven in turn, so that the work of
     * the cheap passes predicts that of the last. An empty list switches the stage off.
     */
    shares: [0.2, 0.25, 0.32, 0.4, 0.5, 0.63, 0.79, 1],
    /** With more units in doubt than this, there are too many commitments to begin. */
    maxUnits: 64,
    /** The prediction takes each pass to need at least this many times the nodes of the one before. */
    minGrowth: 2.2,
    /** Otherwise it takes this share of the last growth, because the growth slows down. */
    growthDamping: 0.85,
    /** A pass of fewer nodes than this is too small to predict from. */
    minNodesToPredict: 3000,
    /** A pass stores at most so many unit states, at two bytes each, to keep within 300 MB. */
    maxStates: 150_000_000,
  },
};
