// Every number that steers the search, with its reason. They decide how soon a solve ends and which
// of the schedules within the gap it finds, but never whether a schedule or a bound is valid.
// Tolerances for rounding errors do decide that, so they stay beside the code that needs them.
// Tests pass another table in `SolveOptions.tuning` to force a stage or to switch it off.

export const TUNING = {
  search: {
    /** Up to this many columns the exact optimum takes moments, so it is found whatever the gap. */
    exactUpToColumns: 600,
    /**
     * A case with line limits or islands and up to this many columns skips the Lagrangian stages.
     * The LP of its whole model finds the binding limits sooner, and balances each island.
     */
    smallNetworkColumns: 10_000,
    /**
     * Its columns count by the share of its units that are not pinned, since the dual decides nothing
     * about the others, as in real time. They count by at least this share, as the LP still has them.
     */
    leastOpenShare: 0.25,
    /**
     * Whether a search that has a schedule goes on to the whole model, and to HiGHS's branch and
     * cut. Only a window's search does not, since it need not prove its gap.
     */
    wholeModel: true,
    branchAndCut: true,
    /** Whether the whole model leaves out the statuses that lose too much at the dual's prices. */
    probes: true,
    /**
     * Past this many columns, HiGHS's 2 GB of WebAssembly memory are likely to run out. A search that
     * has a schedule builds no larger model, and the user is warned if the first schedule needs one.
     */
    maxColumns: 750_000,
  },

  /** Windows of time, for a long horizon. */
  windows: {
    /** A model's time grows faster than its horizon, and from here on windows are quicker. */
    fromSteps: 120,
    /** The horizon must also be over so many hours, or a window would be shorter than a unit's run. */
    fromHours: 48,
    /** A window keeps so many steps. Longer ones are slower, and shorter ones have more seams. */
    kept: 48,
    /** It sees so many more. Few are enough, since the whole horizon's plans stand in for the rest. */
    lookAhead: 12,
    /** While it improves a schedule, it keeps that one's statuses in so many last steps. */
    pinnedSteps: 4,
    /** A long case builds no larger model, since it would be slow and could take over 1 GB. */
    maxColumns: 400_000,
    /** Up to this many columns, the first schedule is found sooner at once than window by window. */
    atOnceUpToColumns: 100_000,
    /** Up to this many, all steps are searched for the cause of infeasibility, not only a window. */
    explainAtOnceUpToColumns: 50_000,
    /** Before the first window is searched in full, up to so many first steps are tried alone. */
    probeSteps: 8,
    /** Each round is a pass for the schedule and one for the bound. 0 leaves the first schedule. */
    maxRounds: 12,
    /** Rounds end when one closes less than this share of what is left of the gap. */
    minGain: 0.03,
    /** In round n a window's gap is this share of the whole's, divided by n. */
    gapShare: 0.5,
    /** Each round moves the seams by this share of a window, so that they seldom meet earlier ones. */
    seamShift: 0.382,
    /** By round: the hours from one window of the bound to the next. An empty list is off. */
    boundHours: [48, 96],
    /** Over so many hours, one of those windows hands the costs over to the next. */
    overlapHours: 8,
    /** They aim this share of the gap beyond what would prove it, since the last may fall short. */
    boundMargin: 0.02,
    /** They are given up when they do worse than the dual would over at least so many of them. */
    windowsToJudge: 6,
  },

  /** Maximising the Lagrangian dual. */
  dual: {
    /**
     * A multiplier takes up to 4 kB, most of it in the r-algorithm's blocks, so a case with more
     * skips the Lagrangian stages. 0 switches off the dual and the stages that rest on it.
     */
    maxMultipliers: 200_000,
    /** Each priced line limit slows every evaluation, and the core's LP finds those left out. */
    maxLimitsPerStep: 40,
    /** One maximisation ends after this many evaluations, since the late ones gain little. */
    maxEvaluations: 600,
    /**
     * Progress is judged over this many evaluations, because single steps often gain nothing. The
     * units' plans in the last so many make the core.
     */
    window: 15,
    /** The dual has converged when a window gains less than this share of the gap asked for. */
    gapShare: 0.1,
    /**
     * That gain, relative to the dual's value, is kept in this range. A gap of 0 would otherwise
     * never converge, and a wide gap would leave prices too rough for a good core.
     */
    tolerance: { least: 1e-5, most: 2e-4 },
    /**
     * The window's median value must also be within this many times that gain of the best. After a
     * restart the search can be far below its starting value for many windows, and then pass it.
     */
    maxScatter: 3,
    /**
     * In the first metric, how readily one reserve product's price moves away from the others', and
     * how readily a flow's multiplier moves, against 1 for the price of energy.
     */
    metric: { product: 0.03, flow: 40 },
    /** After line limits are added, the first step is this share of the usual, as most prices are good. */
    restartStep: 0.2,
    /** Prices that have grown by this factor have run away, as they do where there is no schedule. */
    maxGrowth: 1e6,
    /** Broken line limits are added at most so many times; the core's LP finds the remaining ones. */
    maxNetworkRounds: 6,
    /** No more limits are added once a round raises the dual by less than this share of its value. */
    minNetworkGain: 1e-4,
    /**
     * A multiplier outside its range gets a subgradient that points back, of this share of the
     * load. That is about the size of the other entries, so it does not distort the metric.
     */
    returnSlope: 0.003,
    /**
     * A unit's subproblem obeys its ramp limits for this many steps after a start and before a
     * stop. Each further step tightens the bound less and slows every evaluation.
     */
    rampSteps: 3,
    /**
     * Spinning reserve is taken to be limited by ramps, not by spare capacity, where it needs this
     * share of the ramps of the units that the load needs. Units at full output give none of theirs.
     */
    rampedReserveFrom: 0.4,
  },

  /** The units' subproblems with every ramp limit, which take several times as long. */
  ramps: {
    /** The dual is maximised with them if they raise it at once by this share of the gap. Infinity is off. */
    minGain: 0.1,
    /** A unit that needs more steps to cross its range is taken to be faster, or its curves would grow long. */
    maxSteps: 100,
    /** A unit follows at most so many kinds of on period at once, which bounds the time of a step. */
    maxGroups: 100,
  },

  /** Shor's r-algorithm. The first three are in the ranges that are usual for it. */
  rAlgorithm: {
    /** Space is dilated by this factor along the difference of two successive subgradients. */
    dilation: 3,
    /** The step grows by this factor after every second move of a line search, as it was too short. */
    stepGrowth: 1.2,
    /** The step shrinks by this factor when the first move already passes the maximum. */
    stepShrink: 0.85,
    /** The first step is this share of the starting prices' norm, as they are seldom further off. */
    firstStep: 0.05,
    /** A line search ends after this many moves, since the dual of an infeasible case is unbounded. */
    maxMoves: 40,
    /** One move is at most this many times the norm of its block's prices, which may thus double. */
    longestMove: 1,
    /**
     * A block holds the multipliers of so many steps. Shorter blocks stall, since a unit's plan
     * ties their prices to their neighbours', and longer ones need more evaluations.
     */
    blockSteps: 12,
    /** Blocks are shorter where they would hold more multipliers, as a small metric is learnt sooner. */
    blockSize: 24,
    /** They keep at least so many steps, though. */
    leastBlockSteps: 4,
    /** Scenarios share blocks up to so many multipliers in a step, as each block keeps a square matrix. */
    sharedPerStep: 60,
    /** With shorter steps than this, further blocks move the prices of such a period together. */
    coarseMinutes: 60,
  },

  /** The core: the model in which only the statuses in doubt are free. */
  core: {
    /** Plans at prices this much higher and lower join the core, to leave room for rounding. */
    priceSpread: 0.005,
    /**
     * The core comes before a search over the units' plans if `Core.roundingLoss` is below this many times the
     * gap in $, because that estimate is often so much too high. 0 puts that search first.
     */
    maxRoundingLoss: 2.5,
    /** With several scenarios, rounding loses all of that estimate, and often leaves one of them short. */
    maxRoundingLossWithScenarios: 1,
    /** That search comes first if non-spinning reserve beats spinning by this share of the price of energy. */
    maxOffPrice: 0.5,
    /** The core is built at most so many times, as each is a new LP. 0 switches the stage off. */
    maxRounds: 6,
    /** A core whose LP is within this share of the gap of the bound has nothing to gain by widening. */
    tightShare: 0.2,
    /** The core is widened again only if the last widening closed this share of its LP's gap. */
    minWideningGain: 0.1,
    /** Below this many columns, relaxing the whole model is quicker than widening the core. */
    widenFromColumns: 60_000,
    /** The size warning takes the core to be this share of the model, which it seldom exceeds. */
    columnShare: 0.25,
  },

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
    rampedPasses: [0, 0, 0, 0, 0, 0],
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
    /** To avoid a penalty, a pass ends by searching with penalties this many times as high. */
    severity: 30,
    /** It then takes at least so many kicks, since a single unit can seldom do that cheaply. */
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

  /**
   * Diving. A round fixes at most `share` of the fractional decisions, and is tried again with
   * fewer if it raises the LP's cost by more than the share `maxRise`.
   */
  dive: {
    /** This dive gives a first schedule in a few solves. */
    fast: { share: 1, maxRise: 0.02 },
    /** This dive takes more solves to find a better one. */
    careful: { share: 0.2, maxRise: 0.001 },
    /** Dives have no limit of rounds. 0 switches rounding off, so only a whole LP solution counts. */
    maxRounds: Infinity,
    /** After rounding everything up, the dearest decisions are switched off at most so many times. */
    repairRounds: 2,
    /** A decision counts among the dearest if it costs this share of what the very dearest does. */
    repairShare: 0.2,
  },

  /** Mixed-integer rounding cuts. */
  cuts: {
    /** Each round adds dense rows that slow every later LP. 0 switches the cuts off. */
    maxRounds: 12,
    /** Rounds end when one closes less than this share of the gap that is left. */
    minGain: 0.04,
    /** That gap counts as at most this share of the cost, as the schedule may be poor or missing. */
    maxGap: 0.01,
    /** At most so many bounded columns are substituted out, since longer sums give weak cuts. */
    maxSubstitutions: 4,
    /** At most so many coefficients are tried as the divisor of one sum, as each costs a full cut. */
    maxDivisors: 6,
  },

  /** Our own branch and bound. */
  tree: {
    /** On the whole model it gives way to HiGHS, which is better at long searches. 0 is off. */
    maxNodes: 2000,
    /** Its progress is reviewed after so many nodes, and whenever they have doubled, as the bound slows. */
    reviewNodes: 30,
    /** It ends early when the nodes since the last review closed less than this share of the gap. */
    minGain: 0.12,
    /**
     * It comes before RINS when the cuts left less than this share of the gap, since it was then
     * the bound that was poor, not the schedule.
     */
    firstBelowGap: 0.2,
    /** A plunge switches a unit on from this LP value, since that seldom leads to a dead end. */
    upFrom: 0.4,
    /** An infeasible branch counts in the pseudo-costs as this share of the cost, to keep them finite. */
    maxPseudoGain: 0.01,
  },

  /** The last stage, which searches around the steps that pay a penalty. */
  penalties: {
    /** Removing one penalty can bring another, so it goes on so many times at most. 0 is off. */
    maxRounds: 4,
    /** A unit may also start or stop so many steps away, since its ramps limit it for about that long. */
    reach: 3,
    /** At most about so many statuses are freed, in case nearly every step pays a penalty. */
    statuses: 600,
    /** A tree ends after so many nodes. What one or two units can mend is found well before. */
    maxNodes: 20,
    /** A schedule must save this share of the cost, which is above the LP's rounding errors. */
    minSaving: 1e-7,
  },

  /** Searches near the best schedule. */
  neighbourhood: {
    /** Whether to search where the whole LP and the best schedule disagree, which is RINS. */
    rins: true,
    /** The tree in a neighbourhood ends after so many nodes, as the whole model is then more promising. */
    maxNodes: 200,
    /** A schedule must save this share of the gap asked for, or it is not worth the search. */
    minSaving: 0.2,
  },
};

export type Tuning = typeof TUNING;
