import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { cleanText, LineIndex, tokenize } from "./index.js";

const texts = (text) => tokenize(text).tokens.map((token) => token.text);
const kinds = (text) => tokenize(text).tokens.map((token) => token.kind);
const codes = (text) => tokenize(text).problems.map((problem) => problem.code);

describe("tokenize", () => {
  it("tells keywords, words, numbers, strings and marks apart", () => {
    expect(kinds(`a OBJECT-TYPE Counter32(-1..20|'0A'H) "s" '01'b ::= {M.x,};`).join(" ")).toBe(
      "word OBJECT-TYPE word ( number .. number | hex ) string binary ::= { word . word , } ;",
    );
  });

  it("locates each token, quotes included", () => {
    const text = "a ::=\n  \"b c\" -- d\n  '0A'H";
    const spans = tokenize(text).tokens.map(({ start, end }) => text.slice(start, end));
    expect(spans).toEqual(["a", "::=", '"b c"', "'0A'H"]);
  });

  it("takes underscores, accents, a first digit and a last hyphen into a word", () => {
    expect(texts("a_b 802dot3 arrêt up-(1) é")).toEqual([
      "a_b",
      "802dot3",
      "arrêt",
      "up-",
      "(",
      "1",
      ")",
      "é",
    ]);
  });

  it("ends a word where a comment starts", () => {
    expect(texts("read-only--why\nnext")).toEqual(["read-only", "next"]);
  });

  it("keeps words whole in a long run of plain code", () => {
    expect(new Set(texts("ab-cd-ef ".repeat(5000)))).toEqual(new Set(["ab-cd-ef"]));
  });

  it("leaves -- and ::= inside a string alone", () => {
    expect(texts('DESCRIPTION "a -- b ::= { c 1 }\n d" STATUS')[1]).toBe("a -- b ::= { c 1 }\n d");
  });

  it("leaves a quote inside a comment alone", () => {
    expect(texts('a -- 5" disk\nb -- x -- "open\nc "d"')).toEqual(["a", "b", '"', "open", "c", "d"]);
  });

  it("marks what follows a closed comment on its line", () => {
    const { tokens } = tokenize("a -- note -- b\nc -- note --\nd");
    expect(tokens.filter((token) => token.afterComment).map((token) => token.text)).toEqual(["b"]);
  });

  it.each([2, 3, 4, 5, 6, 7, 9, 77, 301])("takes a row of %i dashes as a comment", (count) => {
    expect(texts(`a\n${"-".repeat(count)}\nb`)).toEqual(["a", "b"]);
    expect(codes(`a\n${"-".repeat(count)}\nb`)).toEqual(count % 4 === 1 ? ["comment-dashes"] : []);
  });

  it("skips comments in the style of C", () => {
    expect(texts("a /* b\n c */ d // e\nf")).toEqual(["a", "d", "f"]);
    expect(codes("a /* b */")).toEqual(["foreign-comment"]);
  });

  it("takes a BOM silently, and reports unusual spaces once", () => {
    expect(codes("\ufeffa\fb")).toEqual([]);
    expect(texts("a\u00a0b\u3000c\x1a\0")).toEqual(["a", "b", "c"]);
    expect(codes("a\u00a0b\u3000c\x1a")).toEqual(["unusual-character"]);
  });

  it("skips the colour codes of text that was saved from a terminal", () => {
    expect(texts("\x1b[1;32ma\x1b[0m b")).toEqual(["a", "b"]);
  });

  it.each(["“a b”", '“a b"', '"a b”'])("reads the typographic string %s", (string) => {
    expect(texts(`DESCRIPTION ${string}\n STATUS current UNITS "c"`)).toEqual([
      "DESCRIPTION",
      "a b",
      "STATUS",
      "current",
      "UNITS",
      "c",
    ]);
  });

  it("keeps typographic quotes inside a plain string", () => {
    expect(texts('DESCRIPTION "a “b” c" STATUS')[1]).toBe("a “b” c");
  });

  it("takes inner quotes as text", () => {
    const text = 'DESCRIPTION "the "up" state, 5" wide" ::= { a 1 }';
    expect(texts(text)[1]).toBe('the "up" state, 5" wide');
    expect(codes(text)).toEqual(["stray-quote"]);
  });

  it("ends an unclosed string before the next clause", () => {
    const text =
      'DESCRIPTION "open\n  INDEX { i }\n ::= { a 1 }\nb OBJECT-TYPE DESCRIPTION "Whole." ::= { a 2 }';
    expect(
      tokenize(text)
        .tokens.filter(({ kind }) => kind === "string")
        .map(({ text }) => text),
    ).toEqual(["open\n", "Whole."]);
    expect(codes(text)).toEqual(["unclosed-string"]);
  });

  it("finds a string that lacks its opening quote", () => {
    expect(texts('CONTACT-INFO Mail: a@example.com"\n DESCRIPTION "b"')).toEqual([
      "CONTACT-INFO",
      "Mail: a@example.com",
      "DESCRIPTION",
      "b",
    ]);
  });

  it("skips an RFC's page breaks, in code and in strings", () => {
    const page =
      "\n\nAuthor          Standards Track          [Page 7]\n\f\nRFC 9999       ACME MIB        June 2000\n\n";
    const { tokens, problems } = tokenize(`a${page}DESCRIPTION "one${page}   two"`);
    expect(tokens.map(({ text }) => cleanText(text))).toEqual(["a", "DESCRIPTION", "one\ntwo"]);
    expect(problems.map(({ code }) => code)).toEqual(["page-break", "page-break"]);
  });

  it("skips the recurring page headers of a draft", () => {
    const pages = [1, 2, 3].map(
      (page) =>
        `w${page}\nAuthor        Expires May 2001        ${page}\n   draft-acme-mib-00.txt        June 2000\n`,
    );
    expect(texts(pages.join(""))).toEqual(["w1", "w2", "w3"]);
  });

  it("stops where it is asked to", () => {
    expect(tokenize("a b ; c", { until: ({ kind }) => kind === ";" }).tokens).toHaveLength(3);
  });

  it("gives ordered tokens within the text, for any text", () => {
    const piece = fc.constantFrom(
      '"',
      "“",
      "”",
      "--",
      "-",
      "\n",
      "\r",
      " ",
      "DESCRIPTION ",
      "::=",
      "{",
      "}",
      "a",
      "é",
      "1",
      "'",
      "H",
      "/*",
      "*/",
      "\0",
    );
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 40 }), (pieces) => {
        const text = pieces.join("");
        let end = 0;
        for (const token of tokenize(text).tokens) {
          if (token.start < end || token.end <= token.start || token.end > text.length) return false;
          end = token.end;
        }
        return true;
      }),
      { seed: 1, numRuns: 3000 },
    );
  });
});

describe("cleanText", () => {
  it("removes the source's indentation and keeps the author's", () => {
    expect(cleanText("First\r\n      second \r\n\r\n        inner\u00a0part\r\n   ")).toBe(
      "First\nsecond\n\n  inner part",
    );
  });
});

describe("LineIndex", () => {
  it.each(["\n", "\r\n", "\r"])("counts lines that end in %j", (end) => {
    const text = `a${end}${end}  b`;
    expect(new LineIndex(text).positionAt(text.indexOf("b"))).toEqual({ line: 3, column: 3 });
  });
});
