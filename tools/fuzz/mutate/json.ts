import type { Random } from "../random.js";
import { EDGE_WORDS } from "./bytes.js";
import { AWKWARD } from "./text.js";

type Holder = Record<string, unknown>;

const ODD_VALUES = [
  null,
  true,
  false,
  -1,
  0.5,
  1e300,
  "",
  "0",
  "1.3",
  "-1",
  [],
  {},
  [[]],
  [null],
  ...EDGE_WORDS,
];

/** Changes values and keys. Most replacements are of the value's own kind, which validation lets through. */
export function mutateJson(text: string, random: Random): string {
  const root: Holder = { data: JSON.parse(text) };
  const places = placesOf(root);
  for (let rounds = random.size(2); rounds > 0; rounds--) {
    const { holder, key } = random.pick(places);
    const value = holder[key];
    const choice = random.below(8);
    if (choice === 0) holder[key] = undefined;
    else if (choice === 1) holder[key] = structuredClone(random.pick(ODD_VALUES));
    else if (choice === 2)
      holder[random.pick([random.pick(places).key, random.pick(AWKWARD)]).replace("__proto__", "x")] = value;
    else if (choice < 5) holder[key] = varied(value, random);
    else {
      const twin = random.pick(places.filter((place) => place.key === key));
      holder[key] = structuredClone(twin.holder[key]);
    }
  }
  return JSON.stringify(root.data ?? null);
}

function varied(value: unknown, random: Random): unknown {
  if (typeof value === "number") return random.pick([value + 1, -value, random.pick(EDGE_WORDS)]);
  if (typeof value === "string")
    return random.pick([value, value.repeat(random.size(8)), ""]) + random.pick([...AWKWARD, ".1", "9"]);
  if (Array.isArray(value))
    return random.list(random.size(4) - 1, (): unknown => structuredClone(random.pick(value)));
  return !value;
}

function placesOf(holder: Holder): { holder: Holder; key: string }[] {
  return Object.entries(holder).flatMap(([key, value]) => [
    { holder, key },
    ...(typeof value === "object" && value !== null ? placesOf(value as Holder) : []),
  ]);
}
