const RULES =
  "  --rules NAME           format (default), or the stricter ucjl (UnitCommitment.jl) or pglib";
const UNMODELLED =
  "  --ignore-unmodelled    Leave out what the model has no rule for, instead of refusing it";
const ERRORS = `  --seed N               The errors' seed (default: 1)
  --load-error F         Their standard deviation on load, as a fraction (default: 0.02)
  --renewable-error F    The same on wind and solar (default: 0.15)
  --error-correlation H  Hours over which their correlation falls to 1/e (default: 6)`;

export const HELP = {
  serve: `UC Studio opens, edits, solves and checks unit commitment instances.

Usage:
  uc-studio [FILE...] [--port N] [--no-open]   Serve the app on 127.0.0.1, with those files open
  uc-studio solve FILE... [options]            Solve an instance, its scenarios, or a batch
  uc-studio simulate FILE... [options]         Solve a long horizon window by window
  uc-studio check FILE... [options]            List an instance's problems, and audit a solution
  uc-studio convert IN... OUT [options]        Write JSON, a workbook, CSV or a model file
  uc-studio report FILE... --solution S        Give a schedule's totals by group, and its money
  uc-studio link FILE... [options]             Make a link that carries a small instance
  uc-studio equations FILE... --device NAME    Write a device's constraints in one step

Options:
  --port N               The port; 0 takes any free one (default: 4780, or the next free one)
  --no-open              Do not open a browser
  -h, --help             This text; after a command, that command's options
  -v, --version          The version

Exit status: 0 done; 1 no schedule, or errors found; 2 the call or the input could not be used.`,

  solve: `Usage: uc-studio solve FILE... [options]

Solves an instance. Several files are the scenarios of one problem, unless --each is given.
Progress goes to standard error. Ctrl+C stops the search and keeps the best schedule.

Options:
  --gap G                The relative gap to prove, as a fraction; 0 is exact (default: 0.001)
  --time-limit S         Seconds, from the start of the command (default: none)
${RULES}
  --out SOLUTION         Write the schedule, as .json or .json.gz
  --write-model MODEL    Write the MILP with the line limits that this run needed, as .mps or .lp
  --workers N            Has no effect: one thread searches each problem. See --jobs
${UNMODELLED}
  --json                 Print one JSON object instead of the report
  --quiet                Print no progress
  --verbose              Print the solver's log too

Batches:
  --each                 Solve each file as its own problem; the time limit is for each
  --out FOLDER           Where the solutions and summary.csv go (default: solutions)
  --jobs N               Files to solve at once (default: 1)
  --force                Solve again what is already done`,

  simulate: `Usage: uc-studio simulate FILE... [options]

Solves a window and its look-ahead, keeps the window, and goes on from its end. Several files are
the scenarios of one problem, unless --each is given. After Ctrl+C, a kill or a window with no
schedule, the same command goes on from the last finished window whose data has not changed.

Options:
  --window H             The hours kept of each solve (default: 24)
  --look-ahead H         The hours beyond them that it sees (default: 24)
  --gap G                The relative gap to prove in each window, as a fraction (default: 0.01)
  --time-limit S         Seconds for each window (default: none)
${RULES}
  --out SOLUTION         Write the joined schedule, as .json or .json.gz
  --partial              Write it for the steps done even if the run is not complete
  --force                Start again, whatever is already done
  --workers N            Has no effect: one thread searches each problem. See --jobs
${UNMODELLED}
  --json                 Print one JSON object instead of the report
  --quiet                Print no progress
  --verbose              Print the solver's log too

Real time:
  --actual FILE          Dispatch this instance in short windows after each day-ahead one
  --actual-out SOLUTION  Write the real-time schedule
  --real-time-window H, --real-time-look-ahead H
                         The short windows (default: 1 and 1)

Any of these draws the actual instance from forecast errors instead:
${ERRORS}

Batches:
  --each                 Simulate each file by itself
  --out FOLDER           Where the solutions and summary.csv go (default: solutions)
  --jobs N               Files to simulate at once (default: 1)`,

  check: `Usage: uc-studio check FILE... [options]

Lists an instance's errors and warnings. Several files are the scenarios of one problem.

Options:
  --solution SOLUTION    Also list every rule that a schedule breaks, and give its cost.
                         It is solution JSON, or a .sol of HiGHS, Gurobi, CPLEX, CBC or SCIP
${RULES}
  --json                 Print one JSON object instead of the list`,

  report: `Usage: uc-studio report FILE... --solution SOLUTION [options]

Gives a schedule's energy, cost, fuel and CO2 by group, its load and prices by area, and its money.
Several files are the scenarios of one problem. A solution without prices is priced first.

Options:
  --solution SOLUTION    Solution JSON, or a .sol of HiGHS, Gurobi, CPLEX, CBC or SCIP
  --by LABEL             The label to group by, or kind (default: Fuel, else Category, else kind)
  --out REPORT           Also write the workbook of all tables (.xlsx) or the report (.html)
  --extended-prices      Also settle at extended prices, which startup and no-load costs reach
  --actual FILE          The actual instance of a simulation in real time
  --actual-solution S    Its schedule: adds the errors' cost, fast starts and the two settlements
${RULES}
  --json                 Print one JSON object, with each device's settlement, instead of tables`,

  link: `Usage: uc-studio link FILE... [options]

Prints a link that opens an instance in the app. The instance is in the link's fragment, so it
reaches no server. Several files are the scenarios of one problem.

Options:
  --site URL             Where the reader's app is served (default: http://127.0.0.1:4780/)
  --gap G, --time-limit S, --rules NAME
                         Settings for the reader's solves of it, as for solve (default: theirs)`,

  equations: `Usage: uc-studio equations FILE... --device NAME [options]

Writes the constraints and cost terms that the model holds for one device in one step.
Several files are the scenarios of one problem.

Options:
  --device NAME          A unit, a bid, a bus, a line, an interface or a reserve
  --table NAME           Its table, such as thermal or buses, if several have that name
  --step N               The step, counted from 1 (default: 1)
  --scenario NAME        The scenario (default: the first)
  --solution SOLUTION    Add this schedule's values, what binds, and the shadow prices
  --all-terms            Write long sums in full
  --latex                Write LaTeX for the amsmath package instead of text
  --json                 Print one JSON object instead of text
${RULES}`,

  convert: `Usage: uc-studio convert IN... OUT [options]

IN is anything that the page opens. Tables after an instance are merged into it by name,
and a table with no instance before it starts one. A study file or a link with several instances
writes each as OUT-NAME.
OUT's extension chooses the format:
  .json, .json.gz        The instance, with its version and content kept
  .xlsx                  The instance as a workbook
  .csv                   One table, or one series by time
  .mps, .lp              The MILP with every limit that can bind; several INs are scenarios

Options:
  --to-version V         Convert the instance to version 0.3, 0.4 or 0.5 of the format
  --from TIME, --to TIME Keep only this period, without its end. TIME is an ISO date or time,
                         or hours from the start
  --peak-day             Keep only the day with the highest load
  --real-time            Take the real-time series of an RTS-GMLC folder, or of a zip of one
  --state-from SOLUTION  Start the period from this schedule's state at that moment
  --fuel-price NAME=P    Reprice the units that burn that fuel at P $/MMBtu; may be repeated
  --carbon-price P       Reprice every unit that burns a fuel at P $ per tonne of CO2
  --forecast-errors      Write what might really happen: seeded errors on load, wind and solar
  --scenarios N          Write N equally likely scenarios with such errors, as OUT-s1 and so on
${ERRORS}
  --table NAME           The table that a CSV holds, such as buses, thermal or lines
  --field NAME           The series that a CSV holds by time, such as "Load (MW)"
  --mapping FILE         What a table's columns hold, as saved by the page; may be repeated
  --decimal point|comma  How to read a CSV's numbers, where 1,234 could be either
  --period P             For a series of another period: file, first, peak, in-order or a date
  --spacing HOW          For rows that are not a step apart: resample, interpolate, file or ignore
  --gaps HOW             For times without a value: interpolate, hold, zero, keep or close
  --duplicates HOW       For times with several rows: first, last or mean
  --date-order ORDER     How to read 3/4/2025: month-first or day-first
  --stamps start|end     Whether a row's time is its start or its end
  --clock local|fixed    Whether a skipped or repeated hour may be a change of the clocks
${RULES}
${UNMODELLED}`,
};
