import * as XLSX from "@e965/xlsx";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { SHEET_LIMITS } from "./limits";
import { readSheets } from "./read";
import { textOf } from "./sheet";
import { writeCsv, writeWorkbook } from "./write";

const rowsIn = (file) => readSheets(Buffer.from(file)).sheets[0].rows;
const textsIn = (file) => rowsIn(file).map(({ cells }) => cells.map(textOf));

/** Encodes by looking each character up in what the code page decodes to. */
function inCodePage(text, codePage) {
  const decode = (bytes) => new TextDecoder(codePage).decode(Uint8Array.from(bytes), { stream: true });
  const characters = Array.from({ length: 256 }, (_, byte) => decode([byte]));
  return Uint8Array.from([...text].map((character) => characters.indexOf(character)));
}

function zipWith(name, content) {
  const zip = XLSX.CFB.utils.cfb_new();
  XLSX.CFB.utils.cfb_add(zip, name, Buffer.from(content));
  return Buffer.from(XLSX.CFB.write(zip, { fileType: "zip", type: "buffer", compression: true }));
}

describe("delimited text", () => {
  it("keeps line numbers past blank lines and line breaks inside a value", () => {
    expect(rowsIn('a,b\n\n"two\nlines",1\r\nlast,2').map(({ line }) => line)).toEqual([1, 3, 5]);
  });

  it("does not let stray quote marks swallow the rows between them", () => {
    expect(textsIn('a;b;c\n1;"Open;x\n2;Shut";y\n3;"La" Rosa;z')).toEqual([
      ["a", "b", "c"],
      ["1", '"Open', "x"],
      ["2", 'Shut"', "y"],
      ["3", '"La" Rosa', "z"],
    ]);
  });

  it("takes the semicolon, although decimal commas cut the lines too", () => {
    expect(textsIn("name;lat, N;lon, E\nA;1,5;103,7\nB;1,6;103,8")[1]).toEqual(["A", "1,5", "103,7"]);
  });

  it("refuses a file that ends inside a quoted value", () => {
    expect(() => rowsIn('a,b\n1,2\n3,"cut o')).toThrow(/Line 3.*cut off/);
  });

  it.each([
    ["windows-1252", "Égret – Caçula, Göteborg m³"],
    ["windows-1250", "Łódź Świętokrzyska Częstochowa"],
    ["windows-1250", "Přerov Čáslav Děčín"],
    ["windows-1251", "Нефтебаза Северная"],
    ["windows-1253", "Πρατήριο Αθήνα"],
    ["windows-1254", "Şişli Kadıköy Beyoğlu"],
  ])("tells %s by its words", (codePage, name) => {
    expect(textsIn(inCodePage(`name;n\n${name};1`, codePage))[1][0]).toBe(name);
  });

  it("reads Chinese in its Windows code page", () => {
    expect(textsIn(Buffer.from("6e3b610abcd3d3cdd5bed6d0b9fa3b31", "hex"))[1][0]).toBe("加油站中国");
  });

  it("keeps UTF-8 names when one byte is from a code page", () => {
    const file = Buffer.concat([Buffer.from("a;b\nZürich;Genève\nCaf"), Buffer.from([0xe9]), Buffer.from(";x")]);
    expect(textsIn(file).slice(1)).toEqual([
      ["Zürich", "Genève"],
      ["Café", "x"],
    ]);
  });
});

describe("limits", () => {
  it("refuses a file past the limit", () => {
    expect(() => readSheets(new Uint8Array(SHEET_LIMITS.bytes + 1))).toThrow(/limit is 20 MB/);
  });

  it("refuses a workbook that unpacks past the limit, whatever size it states", async () => {
    const { deflateRawSync } = await import("node:zlib");
    const packed = deflateRawSync(Buffer.alloc(SHEET_LIMITS.unpackedBytes + 1), { level: 1 });
    const [entry, record, end] = [Buffer.alloc(30), Buffer.alloc(46), Buffer.alloc(22)];
    entry.write("PK\x03\x04");
    entry.writeUInt16LE(8, 8);
    end.write("PK\x05\x06");
    end.writeUInt16LE(1, 8);
    end.writeUInt32LE(entry.length + packed.length, 16);
    expect(() => readSheets(Buffer.concat([entry, packed, record, end]))).toThrow(/unpacks to more than/);
  });

  it("refuses an ods that repeats a cell past the limit", () => {
    const row = '<table:table-row table:number-rows-repeated="100000">';
    const cell = '<table:table-cell office:value="1" table:number-columns-repeated="1000"/>';
    expect(() => readSheets(zipWith("content.xml", row + cell))).toThrow(/limit of 5,000,000 cells/);
  });

  it("says so when a file is cut off, empty or no table", () => {
    const workbook = writeWorkbook([{ name: "a", rows: [["a"], [1]] }]);
    expect(() => readSheets(workbook.subarray(0, 900))).toThrow(/damaged or cut off/);
    expect(() => rowsIn("\n \n")).toThrow(/empty/);
    expect(() => readSheets(Uint8Array.from({ length: 999 }, (_, index) => (index * 7) % 256))).toThrow(/not a table/);
  });
});

describe("writing", () => {
  it("keeps a formula from running in a CSV, and leaves numbers as numbers", () => {
    expect(writeCsv([["=1+1", "@x", "-a", -2, 1.125, true, null]])).toBe("\uFEFF'=1+1,'@x,'-a,-2,1.1250,yes,\r\n");
  });

  it("stores a formula as text in a workbook", () => {
    const sheet = XLSX.read(writeWorkbook([{ name: "a/b", rows: [["=1+1"]] }])).Sheets["a b"];
    expect([sheet.A1.t, sheet.A1.v, sheet.A1.f]).toEqual(["s", "=1+1", undefined]);
  });

  it("reads back any line of text that it wrote", () => {
    const text = fc
      .string({ unit: fc.constantFrom(...`ab07=+-@'",;| é`), minLength: 1 })
      .filter((each) => each === each.trim());
    const property = fc.property(fc.array(fc.tuple(text, text, text), { minLength: 1, maxLength: 4 }), (body) => {
      const rows = [["One", "Two", "Three"], ...body];
      expect(textsIn(writeCsv(rows))).toEqual(rows);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});
