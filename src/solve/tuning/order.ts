// The numbers that steer which stages run, and how a long horizon is divided.

export const ORDER = {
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
    /** Up to this many columns, HiGHS's tree betters a given schedule sooner than its heuristics do. */
    plainTreeUpToColumns: 3000,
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
    /** Up to so many hours, the first schedule comes from the units' plans over all steps at once. */
    planAtOnceUpToHours: 48,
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
};
