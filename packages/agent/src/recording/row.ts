import type { Oid, Value } from "@mibkit/oid";
import type { NumericLaw } from "./numeric.js";

/** How a row's value comes about. */
export type Behaviour =
  | { readonly kind: "fixed" | "writable"; readonly value: Value }
  | { readonly kind: "numeric"; readonly law: NumericLaw };

export type RowSink = (oid: Oid, behaviour: Behaviour) => void;

/** Turns the lines of one format into rows. */
export interface RowParser {
  line(text: string, number: number): void;
  end(): void;
}
