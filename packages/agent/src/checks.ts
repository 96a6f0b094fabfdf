// Checks of what a program or an operator gives. Each throws a RangeError that says what would do.

/** The longest name of a context, group, view or target (RFC 3413 §4, RFC 3415 §4). */
export const MAX_NAME_OCTETS = 32;

export function oneOf<Name extends string>(what: string, names: readonly Name[], given: string): Name {
  const name = names.find((candidate) => candidate === given);
  if (name === undefined)
    throw new RangeError(`there is no ${what} "${given}": choose one of ${names.join(", ")}`);
  return name;
}

export function checkRange(
  name: string,
  value: number | undefined,
  { min, max }: { min: number; max: number },
): void {
  if (value !== undefined && !(Number.isInteger(value) && value >= min && value <= max))
    throw new RangeError(`${name} must be a whole number from ${min} to ${max}`);
}
