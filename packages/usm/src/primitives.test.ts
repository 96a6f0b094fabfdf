import { createCipheriv, createHmac } from "node:crypto";
import { formatHex } from "@mibkit/oid";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Authenticator } from "./authenticator.js";
import { createCipher, nextSalt } from "./ciphers.js";

const octets = (length) => fc.uint8Array({ minLength: length, maxLength: length });
const integer = fc.integer({ min: 0, max: 2 ** 31 - 1 });
const text = fc.uint8Array({ minLength: 1, maxLength: 3000, size: "medium" });
const messages = fc.array(fc.record({ text, engineBoots: integer, engineTime: integer, salt: octets(8) }), {
  minLength: 2,
});
const SEEDED = { seed: 1, numRuns: 15 };

// The lengths are those of RFC 3414 §6 and §7 and of RFC 7860 §4.1.
describe.each([
  ["md5", "md5", 16, 12],
  ["sha", "sha1", 20, 12],
  ["sha224", "sha224", 28, 16],
  ["sha256", "sha256", 32, 24],
  ["sha384", "sha384", 48, 32],
  ["sha512", "sha512", 64, 48],
])("%s", (protocol, algorithm, keyLength, digestLength) => {
  it("signs as OpenSSL's HMAC does", () => {
    const property = fc.property(octets(keyLength), text, text, (key, before, after) => {
      const message = Uint8Array.of(...before, ...new Uint8Array(digestLength), ...after);
      const expected = createHmac(algorithm, key).update(message).digest().subarray(0, digestLength);
      new Authenticator(protocol, key).sign(message, before.length);
      expect(formatHex(message)).toBe(formatHex(before) + formatHex(expected) + formatHex(after));
    });
    fc.assert(property, SEEDED);
  });

  it("notices any changed octet, and a digest that is cut or empty", () => {
    const authenticator = new Authenticator(protocol, new Uint8Array(keyLength).fill(7));
    const message = new Uint8Array(80);
    authenticator.sign(message, 10);
    expect(authenticator.verify(message, 10, digestLength)).toBe(true);
    const forgeries = Array.from(message, (octet, i) => message.with(i, octet ^ 1));
    expect(forgeries.filter((forged) => authenticator.verify(forged, 10, digestLength))).toEqual([]);
    expect([0, 1, digestLength - 1].filter((length) => authenticator.verify(message, 10, length))).toEqual(
      [],
    );
  });
});

describe("ciphers", () => {
  it.each([
    ["aes", 16],
    ["aes192", 24],
    ["aes256", 32],
  ])("%s agrees with a new OpenSSL CFB context, message after message", (protocol, keyLength) => {
    const property = fc.property(octets(keyLength), messages, (key, all) => {
      const cipher = createCipher(protocol, key);
      for (const message of all) {
        const iv = Buffer.concat([Buffer.alloc(8), message.salt]);
        iv.writeUInt32BE(message.engineBoots, 0);
        iv.writeUInt32BE(message.engineTime, 4);
        const expected = createCipheriv(`aes-${keyLength * 8}-cfb`, key, iv).update(message.text);
        expect(formatHex(cipher.encrypt(message.text, message))).toBe(formatHex(expected));
        expect(cipher.decrypt(expected, message)).toEqual(message.text);
      }
    });
    fc.assert(property, SEEDED);
  });

  it("DES agrees with a new OpenSSL CBC context, whatever the padding holds", () => {
    const property = fc.property(octets(16), messages, (key, all) => {
      const cipher = createCipher("des", key);
      for (const message of all) {
        const iv = message.salt.map((octet, i) => octet ^ key[8 + i]);
        const encrypt = (filler) => {
          const padded = Buffer.alloc(Math.ceil(message.text.length / 8) * 8, filler);
          padded.set(message.text);
          return createCipheriv("des-ede3-cbc", Buffer.alloc(24, key.subarray(0, 8)), iv).update(padded);
        };
        expect(formatHex(cipher.encrypt(message.text, message))).toBe(formatHex(encrypt(0)));
        expect(cipher.decrypt(encrypt(0xee), message).subarray(0, message.text.length)).toEqual(message.text);
      }
    });
    fc.assert(property, SEEDED);
  });

  it("refuses a salt or a DES ciphertext of an impossible length, and works on afterwards", () => {
    const parts = { engineBoots: 1, engineTime: 1, salt: nextSalt() };
    const des = createCipher("des", new Uint8Array(16).fill(3));
    const aes = createCipher("aes", new Uint8Array(16));
    expect(aes.decrypt(new Uint8Array(16), { ...parts, salt: new Uint8Array(7) })).toBeUndefined();
    expect(des.decrypt(new Uint8Array(16), { ...parts, salt: new Uint8Array(0) })).toBeUndefined();
    expect(des.decrypt(new Uint8Array(13), parts)).toBeUndefined();
    const block = Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8);
    expect(des.decrypt(des.encrypt(block, parts), parts)).toEqual(block);
  });

  it("never repeats a salt", () => {
    const salts = Array.from({ length: 70_000 }, () => Buffer.from(nextSalt()).toString("hex"));
    expect(new Set(salts).size).toBe(salts.length);
  });
});
