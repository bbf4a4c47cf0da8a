/** Three significant digits, or the whole number if it has more. A dash for what was not measured. */
export function formatNumber(value: number): string {
  if (!Number.isFinite(value)) return '–';
  const digits = Math.abs(value) >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 };
  return value.toLocaleString('en-US', digits);
}

/** A time in the unit that suits it. */
export function formatTime(ms: number): string {
  if (!Number.isFinite(ms)) return '–';
  const ns = Number((ms * 1e6).toPrecision(3));
  if (ns >= 1e9) return `${formatNumber(ns / 1e9)} s`;
  if (ns >= 1e6) return `${formatNumber(ns / 1e6)} ms`;
  return ns >= 1e3 ? `${formatNumber(ns / 1e3)} µs` : `${formatNumber(ns)} ns`;
}
