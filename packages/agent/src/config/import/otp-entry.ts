// The fields of the entries in an OTP agent's files.
import { isUtf8 } from "node:buffer";
import type { SecurityLevel } from "@mibkit/ber-codec";
import { formatHex, isOid, type Oid } from "@mibkit/oid";
import { SECURITY_LEVELS } from "@mibkit/usm";
import { refuse } from "./draft.js";
import { codePointsOf, isList, type Term } from "./erlang-terms.js";

export interface IpAndPort {
  /** 4 or 16 octets. */
  readonly ip: Uint8Array;
  readonly port: number | undefined;
}

export function tupleOf(term: Term | undefined): readonly Term[] | undefined {
  return typeof term === "object" && "tuple" in term ? term.tuple : undefined;
}

export function atomOf(term: Term | undefined): string | undefined {
  return typeof term === "object" && "atom" in term ? term.atom : undefined;
}

export function fields(term: Term | undefined, ...counts: number[]): readonly Term[] {
  const tuple = tupleOf(term);
  return tuple && counts.includes(tuple.length)
    ? tuple
    : refuse(`expected a tuple of ${counts.join(" or ")} fields`);
}

export function choice<Word extends string>(term: Term | undefined, words: readonly Word[]): Word {
  return words.find((word) => word === atomOf(term)) ?? refuse(`expected one of ${words.join(", ")}`);
}

/** By its name, or by its number from 1 to 3. */
export function securityLevel(term: Term | undefined): SecurityLevel {
  return (typeof term === "number" ? SECURITY_LEVELS[term - 1] : undefined) ?? choice(term, SECURITY_LEVELS);
}

export function integer(term: Term | undefined): number {
  return typeof term === "number" && Number.isInteger(term) && term >= 0
    ? term
    : refuse("expected a whole number");
}

export function integers(term: Term | undefined): number[] {
  if (typeof term === "string") return codePointsOf(term);
  return (isList(term) ? term : (tupleOf(term) ?? refuse("expected a list"))).map(integer);
}

function octets(term: Term | undefined): Buffer {
  const numbers = typeof term === "string" || isList(term) ? integers(term) : refuse("expected a string");
  return numbers.every((number) => number <= 0xff)
    ? Buffer.from(numbers)
    : refuse("expected octets, from 0 to 255");
}

/** UTF-8, or else Latin-1. */
export function text(term: Term | undefined): string {
  const bytes = octets(term);
  return bytes.toString(isUtf8(bytes) ? "utf8" : "latin1");
}

/** For what a message must match octet by octet. */
export function exactText(term: Term | undefined): string {
  return isUtf8(octets(term))
    ? text(term)
    : refuse("its name is not UTF-8, which a configuration cannot hold");
}

export function hex(term: Term | undefined): string {
  return formatHex(octets(term));
}

export function oid(term: Term | undefined): Oid {
  const arcs = integers(term);
  return isOid(arcs) ? arcs : refuse("expected an OID");
}

/** `{IP, Port}`, an IP address as a tuple or a list, or a list whose last two octets are the port. */
export function ipAndPort(term: Term | undefined): IpAndPort {
  const pair = tupleOf(term);
  if (pair?.length === 2)
    return {
      ip: ipAndPort(pair[0]).ip,
      port: typeof pair[1] === "number" ? pair[1] : refuse("its port is not a number"),
    };
  const numbers = integers(term);
  const hasPort = [6, 10, 18].includes(numbers.length);
  const address = hasPort ? numbers.slice(0, -2) : numbers;
  if (![4, 8, 16].includes(address.length)) refuse("expected an IP address");
  const ip = Uint8Array.from(address.length === 8 ? address.flatMap((word) => [word >> 8, word]) : address);
  return { ip, port: hasPort ? numbers.at(-2)! * 256 + numbers.at(-1)! : undefined };
}
