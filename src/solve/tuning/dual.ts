// The numbers that steer the Lagrangian dual and its core.

export const DUAL = {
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
};
