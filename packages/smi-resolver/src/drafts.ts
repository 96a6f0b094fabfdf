/** A part of the model while it is built. */
export type Draft<Model> = { -readonly [Key in keyof Model]: Model[Key] };

/** A property to spread into the model, which has none that is undefined. */
export function optional<Key extends string, Value>(
  key: Key,
  value: Value | undefined,
): Partial<Record<Key, Value>> | undefined {
  return value === undefined ? undefined : ({ [key]: value } as Record<Key, Value>);
}
