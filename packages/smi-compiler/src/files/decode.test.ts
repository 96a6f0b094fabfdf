import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decodeText } from "./decode.js";

const TEXT = "ACME Größe 温度";
const utf16 = (text: string) => Buffer.from(text, "utf16le");
const utf32 = (text: string) =>
  Buffer.from(Uint32Array.from(Array.from(text, (character) => character.codePointAt(0)!)).buffer);
const latin1 = (text: string) => Buffer.from(text, "latin1");

describe("decodeText", () => {
  it.each([
    ["UTF-8", (text: string) => Buffer.from(text)],
    ["UTF-16LE", utf16],
    ["UTF-16BE", (text: string) => utf16(text).swap16()],
    ["UTF-32LE", utf32],
    ["UTF-32BE", (text: string) => utf32(text).swap32()],
  ])("reads %s with and without a byte-order mark", (_, encode) => {
    expect(decodeText(encode(TEXT))).toEqual({ text: TEXT });
    expect(decodeText(encode(`\ufeff${TEXT}`))).toEqual({ text: TEXT });
  });

  it("reads Latin-1, also where neighbouring letters would be valid GBK", () => {
    expect(decodeText(latin1("Größe"))).toEqual({ text: "Größe", guessed: "Latin-1" });
    expect(decodeText(latin1("20 °C\xa0\xa0\xa0\xa0µs")).text).toBe("20 °C\xa0\xa0\xa0\xa0µs");
  });

  it("reads the quotes and dashes of Windows-1252", () => {
    expect(decodeText(latin1("\x93a\x94 \x96 \x80")).text).toBe("“a” – €");
  });

  it("reads GBK words and punctuation", () => {
    expect(decodeText(latin1("a \xce\xc2\xb6\xc8 b"))).toEqual({ text: "a 温度 b", guessed: "GBK" });
    expect(decodeText(latin1("a\xa3\xac b")).text).toBe("a， b");
  });

  // The octets are from Python's codecs.
  it.each([
    ["GBK", "风扇的当前转速", "b7e7c9c8b5c4b5b1c7b0d7aacbd9"],
    ["Big5", "風扇的目前轉速", "adb7aeb0aabaa5d8ab65c2e0b374"],
    ["Big5", "開啟功能", "b67db1d2a55cafe0"],
    ["Big5", "the port’s “name” – 75°C", "74686520706f7274a1a67320a1a76e616d65a1a820a156203735a25843"],
    ["EUC-KR", "팬의 현재 속도입니다", "c6d2c0c720c7f6c0e720bcd3b5b5c0d4b4cfb4d9"],
    ["EUC-KR", "장치 온도", "c0e5c4a120bfc2b5b5"],
    ["Shift_JIS", "ファンの回転数を表示", "83748340839382cc89f1935d909482f0955c8ea6"],
    ["EUC-JP", "ファンの回転数を表示", "a5d5a5a1a5f3a4ceb2f3c5bebff4a4f2c9bdbca8"],
  ])("tells %s from the other East Asian encodings in %s", (guessed, text, hex) => {
    expect(decodeText(Buffer.from(hex, "hex"))).toEqual({ text, guessed });
  });

  it.each(["¡Alarma!", "température générale", "CONFIGURAÇÃO", "ÅTGÄRD"])(
    "takes %s for Latin-1, although it is valid in an East Asian encoding",
    (text) => {
      expect(decodeText(latin1(text))).toEqual({ text, guessed: "Latin-1" });
    },
  );

  it("loses no letter of a keyword to a no-break space in an East Asian file", () => {
    expect(decodeText(latin1("\xce\xc2\xb6\xc8 \xa0END")).text).toBe("温度 \xa0END");
  });

  it("keeps the UTF-8 of a file that has a stray Latin-1 byte", () => {
    expect(decodeText(Buffer.concat([Buffer.from("温度 "), latin1("é")])).text).toBe("温度 é");
  });

  it("never loses a quote to the byte before it", () => {
    const piece = fc.oneof(fc.integer({ min: 0x80, max: 0xff }), fc.constantFrom(0x22, 0x20, 0x31, 0x61));
    const property = fc.property(fc.array(piece, { maxLength: 40 }), (octets) => {
      const { text } = decodeText(Uint8Array.of(0x61, ...octets));
      expect(text.split('"').length - 1).toBe(octets.filter((octet) => octet === 0x22).length);
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});
