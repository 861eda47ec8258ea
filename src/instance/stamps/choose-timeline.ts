// Settles what stamps can mean: the order of day and month, starts or ends, and clock changes.
import { DAY_MINUTES, formatDate, readMoment, type Moment } from "../dates.ts";
import type { Horizon } from "../time.ts";
import { listed } from "../wording.ts";
import type { Asking } from "./questions.ts";
import type { Stamps } from "./read-stamps.ts";
import {
  beforeGaps,
  endOf,
  instantOf,
  nameInstant,
  timelineOf,
  type Timeline,
} from "./timeline.ts";

type IsEmpty = (row: number) => boolean;

const firstDay = ({ slots }: Timeline, row: number): string =>
  formatDate(
    (slots.find(({ rows }) => rows.includes(row)) ?? slots[0]).shown.minutes,
    "D MMM YYYY",
  );

function overlaps(timeline: Timeline, start: Moment, minutes: number): boolean {
  const from = instantOf(timeline, start);
  return timeline.slots.some(({ at }) => at + timeline.spacing > from && at < from + minutes);
}

/** The stamps to go by, and whether their dates are known. */
function chooseOrder(
  readings: readonly Stamps[],
  horizon: Horizon,
  asking: Asking,
  isEmpty: IsEmpty,
): [Stamps, boolean] {
  if (readings.length === 1) return [readings[0], true];
  const { steps, stepMinutes } = horizon;
  const timelines = readings.map((stamps) =>
    timelineOf(stamps, { stepMinutes, areEnds: stamps.marks === "end", isEmpty }),
  );
  const [a, b] = timelines;
  const start = readMoment(asking.choices.period ?? "") ?? horizon.start;
  const meets = timelines.map(
    (timeline) => start !== undefined && overlaps(timeline, start, steps * stepMinutes),
  );
  const isUnbroken = timelines.map(
    (timeline) => beforeGaps(timeline).length === 0 && timeline.spacing <= DAY_MINUTES,
  );
  // An hour that comes twice may be a change of the clocks on only one of the two dates.
  const hasMoreTimes = [a.slots.length > b.slots.length, b.slots.length > a.slots.length];
  const signs = [isUnbroken, meets, hasMoreTimes].filter(([first, second]) => first !== second);
  const deciding = signs.every(([first]) => first === signs[0][0]) ? signs.at(0) : undefined;
  const isSame =
    !meets.includes(true) &&
    a.slots.length === b.slots.length &&
    a.slots.every(
      ({ at, rows }, i) =>
        at - a.slots[0].at === b.slots[i].at - b.slots[0].at && rows[0] === b.slots[i].rows[0],
    );
  const row = readings[0].moments.findIndex(
    ({ minutes }, i) => minutes !== readings[1].moments[i].minutes,
  );
  const answer = asking.ask(
    "dateOrder",
    `The dates read two ways, such as ${firstDay(a, row)} or ${firstDay(b, row)}`,
    [
      { value: "month-first", label: "Read the month first" },
      { value: "day-first", label: "Read the day first" },
      ...(isSame
        ? [
            {
              value: "unknown",
              label: "Take the values, which are the same either way, and no date",
            } as const,
          ]
        : []),
    ],
    deciding ? (deciding[0] ? "month-first" : "day-first") : "unknown",
  );
  return [readings[answer === "day-first" ? 1 : 0], answer !== "unknown"];
}

/** Whether each stamp is the time at which its row ends. */
function chooseEnds(
  stamps: Stamps,
  asStarts: () => Timeline,
  horizon: Horizon,
  asking: Asking,
): boolean {
  const given = asking.choices.stamps;
  if (stamps.marks && !given) return stamps.marks === "end";
  const timeline = asStarts();
  const { slots, spacing, isDated } = timeline;
  const start = isDated && horizon.start ? instantOf(timeline, horizon.start) : undefined;
  const isWhole = endOf(timeline) - slots[0].at === horizon.steps * horizon.stepMinutes;
  if (isWhole && slots[0].at === start && !given) return false;
  const [first, last] = [slots[0], slots[slots.length - 1]].map(
    ({ shown }) => shown.minutes % DAY_MINUTES,
  );
  const seemEnds =
    slots.length > 1 &&
    ((isWhole && slots[0].at - spacing === start) || (first === spacing && last === 0));
  // Numbered hours with neither a 0 nor a 24 among them may be counted either way.
  const areNumbers = stamps.length !== undefined;
  if (!seemEnds && !areNumbers && !given) return false;
  const answer = asking.ask(
    "stamps",
    `The file's times, from ${nameInstant(timeline, slots[0].at)} on, may be when its rows start or when they end`,
    [
      { value: "start", label: "Take them as starts" },
      { value: "end", label: "Take them as ends" },
    ],
    seemEnds ? "end" : start === undefined ? "start" : undefined,
  );
  return answer === "end";
}

export function chooseTimeline(
  readings: readonly Stamps[],
  horizon: Horizon,
  asking: Asking,
  isEmpty: IsEmpty,
): Timeline {
  const [stamps, hasDates] = chooseOrder(readings, horizon, asking, isEmpty);
  if (stamps.note) asking.notes.push(stamps.note);
  const options = { stepMinutes: horizon.stepMinutes, isEmpty, areEnds: false };
  const plainly = (): Timeline => timelineOf(stamps, { ...options, isFixedClock: true });
  options.areEnds = chooseEnds(stamps, plainly, horizon, asking);
  let timeline = timelineOf(stamps, options);
  if (timeline.changes.length > 0) {
    const days = timeline.changes.map(
      ({ minutes, jump }) =>
        `${jump > 0 ? "forward" : "back"} on ${formatDate(minutes, "D MMM YYYY")}`,
    );
    const answer = asking.ask(
      "clock",
      `The clocks go ${listed(days)}`,
      [
        {
          value: "local",
          label: "Follow the true time, in which steps keep the first step's clock",
        },
        {
          value: "fixed",
          label: "Take a skipped hour as a gap, and a repeated one as a duplicate",
        },
      ],
      "local",
    );
    if (answer === "fixed") timeline = timelineOf(stamps, { ...options, isFixedClock: true });
  }
  return hasDates ? timeline : { ...timeline, isDated: false };
}
