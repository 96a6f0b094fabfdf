// Making a Cipher object costs several times as much as using one, and it takes its IV only once. So
// each key has two contexts that live as long as it does, and a message is one call to one of them:
//
//   - Decrypting is ECB, since all of the ciphertext is at hand; the chaining is an XOR afterwards.
//   - Encrypting is CBC, whose IV can be set from outside (see CbcChain). That serves CFB too: its key
//     stream K(0) = E(IV), K(i+1) = E(P(i) xor K(i)) is the CBC encryption of a zero block and then P.

import { createCipheriv, createDecipheriv, randomBytes } from "node:crypto";
import type { PrivProtocol } from "./protocols.js";
import { scratch } from "./scratch.js";

export const SALT_LENGTH = 8;

/** What a message's IV is made of. */
export interface IvParts {
  readonly engineBoots: number;
  readonly engineTime: number;
  readonly salt: Uint8Array;
}

/** Encrypts and decrypts with one localised key. Results are in memory of their own. */
export interface Cipher {
  encrypt(plaintext: Uint8Array, parts: IvParts): Uint8Array;
  /** Undefined when the salt or the ciphertext has an impossible length. */
  decrypt(ciphertext: Uint8Array, parts: IvParts): Uint8Array | undefined;
}

interface Context {
  update(blocks: Uint8Array): Uint8Array;
}

export function createCipher(protocol: PrivProtocol, key: Uint8Array): Cipher {
  return protocol === "des" ? new DesCbc(key) : new AesCfb(key);
}

const saltCounter = Uint8Array.from(randomBytes(SALT_LENGTH));

/**
 * A salt that this process has not used: a 64-bit counter from a random start (RFC 3826 §3.1.2.1).
 * DES takes it too, because the 32-bit counter of RFC 3414 §8.1.1.1 wraps within a day at full speed.
 */
export function nextSalt(): Uint8Array {
  for (let i = SALT_LENGTH - 1; i >= 0; i--) {
    saltCounter[i] = saltCounter[i]! + 1;
    if (saltCounter[i] !== 0) break;
  }
  return saltCounter.slice();
}

/** A CBC context that starts anew for each message, by cancelling the block that it would chain on. */
class CbcChain {
  readonly #context: Context;
  readonly #lastBlock: Uint8Array;

  constructor(algorithm: string, key: Uint8Array, blockLength: number) {
    this.#lastBlock = new Uint8Array(blockLength);
    this.#context = createCipheriv(algorithm, key, this.#lastBlock).setAutoPadding(false);
  }

  /** Encrypts one or more whole blocks as with an IV of zero. It overwrites the first of them. */
  encrypt(blocks: Uint8Array): Uint8Array {
    const last = this.#lastBlock;
    xorInto(blocks, 0, last, last.length);
    const encrypted = this.#context.update(blocks);
    const lastStart = encrypted.length - last.length;
    for (let i = 0; i < last.length; i++) last[i] = encrypted[lastStart + i]!;
    return encrypted;
  }
}

const AES_BLOCK = 16;

/** RFC 3826 §3.1. */
class AesCfb implements Cipher {
  readonly #chain: CbcChain;
  readonly #codebook: Context;

  constructor(key: Uint8Array) {
    const algorithm = `aes-${key.length * 8}`;
    this.#chain = new CbcChain(`${algorithm}-cbc`, key, AES_BLOCK);
    this.#codebook = createCipheriv(`${algorithm}-ecb`, key, null).setAutoPadding(false);
  }

  encrypt(plaintext: Uint8Array, parts: IvParts): Uint8Array {
    return applyKeyStream(this.#chain.encrypt(afterAesIv(plaintext, parts)), plaintext);
  }

  decrypt(ciphertext: Uint8Array, parts: IvParts): Uint8Array | undefined {
    if (parts.salt.length !== SALT_LENGTH) return undefined;
    return applyKeyStream(this.#codebook.update(afterAesIv(ciphertext, parts)), ciphertext);
  }
}

/** The IV and then the text, filled up to whole blocks with octets that do not matter. */
function afterAesIv(text: Uint8Array, { engineBoots, engineTime, salt }: IvParts): Uint8Array {
  const blocks = scratch(AES_BLOCK + roundUp(text.length, AES_BLOCK));
  for (let i = 0; i < 4; i++) {
    blocks[i] = engineBoots >>> (24 - 8 * i);
    blocks[4 + i] = engineTime >>> (24 - 8 * i);
  }
  for (let i = 0; i < SALT_LENGTH; i++) blocks[8 + i] = salt[i]!;
  blocks.set(text, AES_BLOCK);
  return blocks;
}

function applyKeyStream(keyStream: Uint8Array, text: Uint8Array): Uint8Array {
  xorInto(keyStream, 0, text, text.length);
  return new Uint8Array(keyStream.buffer, keyStream.byteOffset, text.length);
}

export const DES_BLOCK = 8;

/** RFC 3414 §8.1.1. */
class DesCbc implements Cipher {
  readonly #chain: CbcChain;
  readonly #codebook: Context;
  readonly #preIv: Uint8Array;

  constructor(key: Uint8Array) {
    // OpenSSL 3 has single DES only behind a flag. Triple DES with one key three times is the same cipher.
    const tripled = Buffer.alloc(3 * DES_BLOCK, key.subarray(0, DES_BLOCK));
    this.#chain = new CbcChain("des-ede3-cbc", tripled, DES_BLOCK);
    this.#codebook = createDecipheriv("des-ede3-ecb", tripled, null).setAutoPadding(false);
    this.#preIv = key.slice(DES_BLOCK);
  }

  encrypt(plaintext: Uint8Array, parts: IvParts): Uint8Array {
    const blocks = scratch(roundUp(plaintext.length || 1, DES_BLOCK));
    blocks.fill(0, plaintext.length).set(plaintext);
    this.#applyIv(blocks, parts);
    return this.#chain.encrypt(blocks);
  }

  // RFC 3414 §8.1.1.3: the padding is ignored, whatever it holds.
  decrypt(ciphertext: Uint8Array, parts: IvParts): Uint8Array | undefined {
    const { length } = ciphertext;
    if (parts.salt.length !== SALT_LENGTH || length === 0 || length % DES_BLOCK !== 0) return undefined;
    const plaintext = this.#codebook.update(ciphertext);
    this.#applyIv(plaintext, parts);
    xorInto(plaintext, DES_BLOCK, ciphertext, length - DES_BLOCK);
    return new Uint8Array(plaintext.buffer, plaintext.byteOffset, length);
  }

  #applyIv(blocks: Uint8Array, { salt }: IvParts): void {
    xorInto(blocks, 0, this.#preIv, DES_BLOCK);
    xorInto(blocks, 0, salt, DES_BLOCK);
  }
}

function xorInto(target: Uint8Array, offset: number, source: Uint8Array, length: number): void {
  for (let i = 0; i < length; i++) target[offset + i] = target[offset + i]! ^ source[i]!;
}

function roundUp(length: number, blockLength: number): number {
  return Math.ceil(length / blockLength) * blockLength;
}
