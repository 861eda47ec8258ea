// The numbers that steer the stages that work on the LP of a model.

export const MODELS = {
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
