/** Where and how data differs from its shape. The path grows as the error passes outwards. */
export class ShapeError extends Error {
  path = "";
}

/** Reads a value from JSON data, checking it, and writes it back with its keys in a fixed order. */
export interface Shape<T> {
  read(data: unknown): T;
  write(value: T): unknown;
}

/** A shape whose values are JSON data as they are. */
export function checked<T>(expected: string, accepts: (data: unknown) => data is T): Shape<T> {
  return {
    read(data) {
      if (accepts(data)) return data;
      throw new ShapeError(data === undefined ? "is missing" : `must be ${expected}`);
    },
    write: (value) => value,
  };
}

export const text = checked("a string", (data) => typeof data === "string");
export const flag = checked("true or false", (data) => typeof data === "boolean");
export const integer = checked("an integer", (data): data is number => Number.isInteger(data));

export function oneOf<const T>(...choices: T[]): Shape<T> {
  const expected = choices.map((choice) => JSON.stringify(choice)).join(" or ");
  return checked(expected, (data): data is T => choices.includes(data as T));
}

export function optional<T>(shape: Shape<T>): Shape<T | undefined> {
  return {
    read: (data) => (data === undefined ? undefined : shape.read(data)),
    write: (value) => (value === undefined ? undefined : shape.write(value)),
  };
}

/** A field that is neither written nor read. */
export const omitted: Shape<undefined> = { read: () => undefined, write: () => undefined };

const anyArray = checked("an array", (data): data is unknown[] => Array.isArray(data));

export const anyObject = checked(
  "an object",
  (data): data is Record<string, unknown> =>
    typeof data === "object" && data !== null && !Array.isArray(data),
);

export function list<T>(item: Shape<T>): Shape<readonly T[]> {
  return {
    read: (data) => anyArray.read(data).map((element, position) => readAt(position, item, element)),
    write: (values) => values.map((value) => item.write(value)),
  };
}

/** A shape for each field, so that a field added to the model cannot be forgotten here. */
export type Fields<T> = { readonly [Key in keyof Required<T>]: Shape<T[Key]> };

/** Fields that it does not list are dropped. */
export function record<T>(fields: Fields<T>): Shape<T> {
  const entries = Object.entries<Shape<unknown>>(fields);
  const mapFields = (convert: (key: string, shape: Shape<unknown>) => unknown) => {
    const result: Record<string, unknown> = {};
    for (const [key, shape] of entries) {
      const converted = convert(key, shape);
      if (converted !== undefined) result[key] = converted;
    }
    return result;
  };
  return {
    read(data) {
      const object = anyObject.read(data);
      return mapFields((key, shape) => readAt(key, shape, object[key])) as T;
    },
    write: (value) => mapFields((key, shape) => shape.write(value[key as keyof T])),
  };
}

/** A union whose members the field `tag` tells apart. */
export function union<T extends Record<Tag, string>, Tag extends string>(
  tag: Tag,
  members: { readonly [Name in T[Tag]]: Shape<T & Record<Tag, Name>> },
): Shape<T> {
  const shapes = new Map(Object.entries(members as Record<string, Shape<T>>));
  const names = oneOf(...shapes.keys());
  return {
    read: (data) => shapes.get(readAt(tag, names, anyObject.read(data)[tag]))!.read(data),
    write: (value) => shapes.get(value[tag])!.write(value),
  };
}

/** A value that is stored as a string. `parse` answers undefined for a string that is none. */
export function spelled<T>(
  expected: string,
  parse: (spelling: string) => T | undefined,
  spell: (value: T) => string,
): Shape<T> {
  return {
    read(data) {
      const value = parse(text.read(data));
      if (value === undefined) throw new ShapeError(`must be ${expected}`);
      return value;
    },
    write: spell,
  };
}

function readAt<T>(step: string | number, shape: Shape<T>, data: unknown): T {
  try {
    return shape.read(data);
  } catch (error) {
    if (error instanceof ShapeError)
      error.path = (typeof step === "number" ? `[${step}]` : `.${step}`) + error.path;
    throw error;
  }
}
