const MIB = 2 ** 20;

/** Resident memory moves in steps, as the allocators take and return pages. */
const ALLOWED_GROWTH = { heap: 2 * MIB, resident: 24 * MIB };

export type Memory = Readonly<Record<keyof typeof ALLOWED_GROWTH, number>>;

export const formatMiB = (bytes: number): string => `${(bytes / MIB).toFixed(1)} MiB`;

/** Compares the medians of the second and the last quarter of the samples; the first is the warm-up. */
export function findGrowth(samples: readonly Memory[]): string[] {
  const quarter = Math.floor(samples.length / 4);
  return (["heap", "resident"] as const).flatMap((kind) => {
    const sizes = samples.map((sample) => sample[kind]);
    const growth = median(sizes.slice(-quarter)) - median(sizes.slice(quarter, 2 * quarter));
    return growth > ALLOWED_GROWTH[kind] ? [`${kind} memory grew by ${formatMiB(growth)}`] : [];
  });
}

function median(numbers: readonly number[]): number {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1]!;
}
