// Numbers for display. The locale is fixed, so that a comma on screen always groups thousands.
const formats = new Map<string, Intl.NumberFormat>();

function format(value: number, options: Intl.NumberFormatOptions): string {
  if (Number.isNaN(value)) return "–";
  const key = JSON.stringify(options);
  const cached =
    formats.get(key) ?? new Intl.NumberFormat("en-US", { signDisplay: "negative", ...options });
  formats.set(key, cached);
  return cached.format(value);
}

/** "1,234.57": at most `decimals` decimals, with no trailing zeros. */
export function formatNumber(value: number, decimals = 2): string {
  return format(value, { maximumFractionDigits: decimals });
}

/** "1,234.50": exactly `decimals` decimals, so that a column lines up. */
export function formatFixed(value: number, decimals = 2): string {
  return format(value, { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

/** "5.77M" or "12.5K": three significant digits, for axes and tight places. */
export function formatCompact(value: number): string {
  return format(value, { notation: "compact", maximumSignificantDigits: 3 });
}

/** "$5,771,234.56" */
export function formatMoney(value: number, decimals = 2): string {
  return format(value, {
    style: "currency",
    currency: "USD",
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  });
}

/** "0.02%" for 0.0002. */
export function formatPercent(fraction: number, decimals = 2): string {
  return format(fraction, { style: "percent", maximumFractionDigits: decimals });
}

/** "0.4 s", "12 s" or "3 min 5 s". */
export function formatSeconds(seconds: number): string {
  const whole = Math.round(seconds);
  if (whole < 60) return `${formatFixed(seconds, seconds < 9.95 ? 1 : 0)} s`;
  return `${Math.floor(whole / 60)} min ${whole % 60} s`;
}

export { counted as formatCount } from "../../instance/wording.ts";
