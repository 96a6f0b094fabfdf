import type { Point } from "./rates.js";

// The plot is drawn on a square of 100 by 100, which CSS stretches.
const SIZE = 100;

export function formatQuantity(value: number): string {
  const size = Math.abs(value);
  if (size < 10_000) return value.toLocaleString("en", { maximumFractionDigits: size < 1 ? 3 : 2 });
  const power = Math.min(6, Math.floor(Math.log10(size) / 3));
  return `${(value / 1000 ** power).toLocaleString("en", { maximumSignificantDigits: 4 })} ${" kMGTPE".charAt(power)}`;
}

/** Round numbers from below the least value to above the greatest. */
function ticksFor(values: readonly number[], fromZero: boolean): number[] {
  const least = fromZero || values.length === 0 ? 0 : Math.min(...values);
  const greatest = Math.max(least, ...values);
  // The floor keeps the ticks' labels apart when large values hardly change.
  const rough = Math.max(greatest - least, Math.abs(greatest) / 100) / 2 || 0.5;
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * [1, 2, 5, 10].find((factor) => unit * factor >= rough)!;
  const first = Math.floor(least / step) - (!fromZero && least === greatest ? 1 : 0);
  return Array.from({ length: Math.floor(greatest / step) - first + 2 }, (_, i) => (first + i) * step);
}

/** The stretches between gaps. */
function runsOf(points: readonly Point[]): Point[][] {
  const runs: Point[][] = [[]];
  for (const point of points) {
    if (point.value === undefined) runs.push([]);
    else runs.at(-1)!.push(point);
  }
  return runs.filter((run) => run.length > 0);
}

const MIN_SPAN_MS = 10_000;

export function Chart({
  points,
  fromZero,
  label,
}: {
  points: readonly Point[];
  fromZero: boolean;
  label: string;
}) {
  const ticks = ticksFor(
    points.flatMap(({ value }) => value ?? []),
    fromZero,
  );
  const end = points.at(-1)?.timeMs ?? 0;
  const span = Math.max(MIN_SPAN_MS, end - (points[0]?.timeMs ?? 0));
  const x = ({ timeMs }: Point) => SIZE * (1 - (end - timeMs) / span);
  const y = (value: number) => SIZE * (1 - (value - ticks[0]!) / (ticks.at(-1)! - ticks[0]!));

  return (
    <div class="chart" role="img" aria-label={label}>
      <div class="chart-scale">
        {ticks.toReversed().map((tick) => (
          <span>{formatQuantity(tick)}</span>
        ))}
      </div>
      <svg viewBox={`0 0 ${SIZE} ${SIZE}`} preserveAspectRatio="none">
        <path class="chart-grid" d={ticks.map((tick) => `M0 ${y(tick)}H${SIZE}`).join("")} />
        {runsOf(points).map((run) => {
          const line = `M${run.map((point) => `${x(point)} ${y(point.value!)}`).join("L")}h0`;
          return (
            <>
              <path class="chart-area" d={`${line}V${SIZE}H${x(run[0]!)}z`} />
              <path class="chart-line" d={line} />
            </>
          );
        })}
        {points.map((point) => point.event && <path class="chart-event" d={`M${x(point)} 0V${SIZE}`} />)}
      </svg>
      <div class="chart-time">
        <span>
          {span < 120_000 ? `${Math.round(span / 1000)} s` : `${Math.round(span / 60_000)} min`} ago
        </span>
        <span>latest</span>
      </div>
    </div>
  );
}
