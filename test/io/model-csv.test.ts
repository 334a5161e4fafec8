import fc from "fast-check";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { mdpFromCsv } from "../../src/io/mdp/table/from-csv.js";
import { MdpBuilder } from "../../src/mdp/model/builder.js";
import { readMdp } from "../../src/node/read-mdp.js";
import { InputError } from "../../src/support/errors.js";
import { withReferenceData } from "../support/reference-data.js";
import { contents, HEADER, scratchFolder } from "./helpers.js";

const { folder, save } = scratchFolder();
const ROWS = ["a,go,b,1/4,2", "a,go,a,0.75,-1", "b,stay,b,1,3"];
const CLEAN = [HEADER, ...ROWS, ""].join("\n");
const build = (minimize = false) =>
  new MdpBuilder({ minimize })
    .add("a", "go", "b", 0.25, 2)
    .add("a", "go", "a", 0.75, -1)
    .add("b", "stay", "b", 1, 3)
    .build();

const READERS = {
  mdpFromCsv: async (text: string) => mdpFromCsv(text, { file: join(folder, "model.csv") }),
  readMdp: (text: string) => readMdp(save("model.csv", text)),
};

describe.each(Object.entries(READERS))("%s", (_, read) => {
  test.each(
    Object.entries({
      "the clean form": CLEAN,
      "a byte-order mark": `\uFEFF"state"${CLEAN.slice(5)}`,
      CRLF: CLEAN.replaceAll("\n", "\r\n"),
      CR: CLEAN.replaceAll("\n", "\r"),
      "mixed line ends": `${HEADER}\n${ROWS[0]}\r\n${ROWS[1]}\r${ROWS[2]}`,
      "blank rows": `\n \n${CLEAN.replaceAll("\n", "\n\n,,,,\n")}`,
      "spaces around cells": CLEAN.replaceAll(",", " , "),
      "quoted cells": CLEAN.replace(/[^,\n]+/g, '"$&"'),
      synonyms: CLEAN.replace(HEADER, "idstatefrom,idaction,idstateto,prob,Reward"),
      "other case and spacing": CLEAN.replace(HEADER, "From,ACTION,Next State,P,R"),
      "reversed columns": CLEAN.replace(/.+/g, (line) => line.split(",").reverse().join(",")),
      "extra columns": CLEAN.replace(/.+/g, "note,$&,note"),
      semicolons: CLEAN.replaceAll(",", ";"),
      "tabs and quotes": CLEAN.replace(/[^,\n]+/g, '"$&"').replaceAll(",", "\t"),
      "tabs and an empty first column": CLEAN.replace(/.+/g, ",$&").replaceAll(",", "\t"),
      "a sep= line": `sep=:\r\n${CLEAN.replaceAll(",", ":")}`,
      "decimal commas": CLEAN.replaceAll(",", ";").replace(".", ","),
      "quoted decimal commas": CLEAN.replace("0.75", '"0,75"'),
      percentages: CLEAN.replace("0.75", "75%").replace("1/4", "25.0 %").replace("-1", "−1"),
      "a title": `The "best" 5" plan; é,,,,\nExported,2024\n\n${CLEAN}`,
      comments: `# one\n${CLEAN.replaceAll("\n", "\n#two\n# three, four\n# five,,,,\n")}`,
      "a repeated header": [HEADER, ROWS[0], `\uFEFF${HEADER}`, ROWS[1], ROWS[2]].join("\n"),
      "empty cells after the rows": [HEADER, ...ROWS.map((row) => `${row},,`)].join("\n"),
      "empty cells after the header": CLEAN.replace(HEADER, "$&,,"),
      "a code fence": `\`\`\`csv\n${CLEAN}\`\`\`\n`,
      "a pandas index": [`,${HEADER}`, ...ROWS.map((row, i) => `${i},${row}`)].join("\n"),
      "a line end in a heading": CLEAN.replace(/.+/g, '"my\nnote",$&'),
      "one idoutcome": [`${HEADER},idoutcome`, ...ROWS.map((row) => `${row},7`)].join("\n"),
    }),
  )("reads %s", async (_, text) => {
    expect(contents(await read(text))).toEqual(contents(build()));
  });

  test.each([
    ["a b", "a\u00a0b"],
    ["é", "e\u0301"],
  ])("%s and its look-alike stay two, with a warning", async (one, other) => {
    const mdp = await read(`${HEADER}\n${one},go,${other},1,0\n${other},go,${one},1,0`);
    expect([mdp.states, mdp.warnings]).toEqual([[one, other], [expect.stringContaining("looks like")]]);
  });

  test("a cost column means minimise", async () => {
    expect(contents(await read(CLEAN.replace("reward", "cost")))).toEqual(contents(build(true)));
  });

  test("labels stay as typed", async () => {
    const labels = [
      "007",
      "7",
      "7.0",
      "__proto__",
      " padded ",
      "a,b",
      "'=1",
      "é",
      "#1",
      "# 1",
      "=1+1",
      "\u001b",
    ];
    const mdp = await read([HEADER, ...labels.map((label) => `"${label}",go,7,1,0`)].join("\n"));
    expect(mdp.states).toEqual(labels);
  });

  test.each([
    ["", undefined, "the file is empty"],
    [`${HEADER}\n`, undefined, "no transitions"],
    [CLEAN.replace("probability", "odds"), 1, "no probability column"],
    [`${HEADER},cost\n`, 1, "both a reward and a cost"],
    [`\n${HEADER},From\n`, 2, 'columns 1 ("state") and 6 ("From") both stand for state'],
    ["0,0,1,1,5\n", 1, "the first row must be a header"],
    [`${ROWS[0]}\n${CLEAN}`, 1, "above the header"],
    [`Title\n\n${CLEAN.replace("0.75", "x")}`, 5, "is not a number"],
    [`${CLEAN}#1,go,a,1\n`, 5, "5 cells but this row has 4"],
    [`${CLEAN}# 1,go,a,1\n`, 5, "5 cells but this row has 4"],
    [`${HEADER},note\na,go,a,1,2,\nb,go,a,1,2,5,\n`, 3, "6 cells but this row has 7"],
    [`${HEADER}\na,go,a,1,"1,234"`, 2, "--decimal"],
    [`${HEADER}\na,go,a,1,1.234`.replaceAll(",", ";"), 2, "--decimal"],
    [`${HEADER}\na,go,a,1,1.234\nb,go,a,1,"0,5"`, 2, "--decimal"],
    [`${HEADER}\na,go,a,1,0.5\nb,go,a,1,"0,5"`, 3, 'decimal point, as "0.5" on line 2'],
    [CLEAN.replace("3", "1e999999999%"), 4, "exponent of at most"],
    [CLEAN.replace("3", "9".repeat(3000)), 4, "at most 2000 characters"],
    [CLEAN.replace("0.75", "0,75"), 3, "5 cells but this row has 6"],
    [CLEAN.replace(",-1", ""), 3, "5 cells but this row has 4"],
    [CLEAN.replace("0.75", "-0.75"), 3, "is negative"],
    [CLEAN.replace("0.75", "often"), 3, "is not a number"],
    [CLEAN.replace("0.75", "0.5"), 2, "sum to 0.75"],
    [CLEAN.replace("a,go,a", '\n"a,go,a'), 4, "never closed"],
    [CLEAN.replace("stay", 'st"ay'), 4, "a quote is out of place"],
    [CLEAN.replace("stay", '"st"ay'), 4, "a quote is out of place"],
    [`idoutcome,${HEADER}\n0,a,go,a,1,0\n1,a,go,a,1,0\n`, 3, "several models"],
  ])("refuses %j", async (text, line, cause) => {
    const error = await read(text).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error).toMatchObject({ file: join(folder, "model.csv"), line });
    expect(error.message).toContain(cause);
  });

  test("an error has its true line after any mix of blank lines and quoted line ends", async () => {
    const end = fc.constantFrom("\n", "\r\n", "\r");
    const label = fc.array(fc.oneof(end, fc.constant("x")), { minLength: 1, maxLength: 4 });
    const row = fc.oneof(
      fc.constantFrom("", " ", ",,,,"),
      label.map((parts) => `"${parts.join("")}",go,a,1,0`),
    );
    const rows = fc.array(fc.tuple(row, end), { maxLength: 8 });
    const bad = fc.constantFrom('"a\r\nb",go,a,bad,0', 'a,go,"a\n');
    await fc.assert(
      fc.asyncProperty(rows, bad, async (good, last) => {
        const before = `${HEADER}\n${good.flat().join("")}`;
        await expect(read(before + last)).rejects.toMatchObject({ line: before.split(/\r\n|\n|\r/).length });
      }),
      { seed: 1, numRuns: 200 },
    );
  });
});

test("a damaged file is a model or an input error", () => {
  const edit = fc.tuple(fc.nat(CLEAN.length), fc.nat(3), fc.constantFrom(...'",\n\r\0 ;-/e9#%\t\uFEFF', ""));
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
      const text = edits.reduce((t, [at, cut, put]) => t.slice(0, at) + put + t.slice(at + cut), CLEAN);
      try {
        return mdpFromCsv(text).states.length > 0;
      } catch (error) {
        return error instanceof InputError;
      }
    }),
    { seed: 1, numRuns: 1000 },
  );
});

describe("files", () => {
  test.each([
    ["a workbook", Buffer.from("PK\x03\x04"), "workbook"],
    ["GBK", Buffer.from(CLEAN.replace("stay", "\xd6\xd0"), "latin1"), /line 4: .* --encoding/],
    ["cut gzip", gzipSync(CLEAN).subarray(0, 30), "gzip data is damaged"],
  ])("%s is refused by name", async (_, bytes, cause) => {
    await expect(readMdp(save("encoded.csv", bytes))).rejects.toThrow(cause);
  });

  const accented = `Modèle\n${CLEAN.replace("stay", "café €")}`;
  const western = Buffer.from(accented.replace("€", "\x80"), "latin1");
  test.each([
    ["UTF-16", Buffer.from(`\uFEFF${accented}`, "utf16le")],
    ["big-endian UTF-16", Buffer.from(`\uFEFF${accented}`, "utf16le").swap16()],
    ["unmarked UTF-16", Buffer.from(accented, "utf16le")],
    ["Windows-1252", western],
    ["gzipped Windows-1252", gzipSync(western)],
    ["UTF-8 after a stray byte", Buffer.concat([Buffer.from("caf\xe9 ", "latin1"), Buffer.from(accented)])],
  ])("reads %s", async (_, bytes) => {
    expect(contents(await readMdp(save("encoded.csv", bytes)))).toEqual(contents(mdpFromCsv(accented)));
  });

  test("a named encoding is used", async () => {
    const path = save("gbk.csv", Buffer.from(CLEAN.replace("stay", "\xd6\xd0"), "latin1"));
    expect((await readMdp(path, { encoding: "gbk" })).actions("b")).toEqual(["中"]);
    await expect(readMdp(path, { encoding: "morse" })).rejects.toThrow("the encoding must be");
  });

  test("damaged bytes are a model or an input error", async () => {
    const forms = [western, gzipSync(western), Buffer.from(accented, "utf16le")];
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 3 });
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...forms), edits, async (form, changes) => {
        const bytes = Buffer.from(form);
        for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
        await readMdp(save("damaged.csv", bytes)).catch((error) => expect(error).toBeInstanceOf(InputError));
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  test("a path that cannot be read is an input error", async () => {
    await expect(readMdp(join(folder, "absent.csv"))).rejects.toThrow(
      "absent.csv: cannot read: no such file",
    );
    await expect(readMdp(folder)).rejects.toThrow("cannot read: it is a folder");
  });

  const long = [HEADER, ...Array.from({ length: 20_000 }, (_, i) => `"€\r\n${i}",go,€€€,1,${i}`), ""];

  test("characters and line ends may straddle chunks", async () => {
    const text = long.join("\r\n");
    expect((await readMdp(save("long.csv", text))).states).toEqual(mdpFromCsv(text).states);
    await expect(readMdp(save("long.csv", `${text}a,go,a,x,0`))).rejects.toMatchObject({ line: 40_002 });
  });

  test("a file and its text give the same model or the same error", async () => {
    const put = fc.constantFrom(...'",\n\r \t;#\u00a0\uFEFF', "\r\n");
    await fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(fc.nat(CLEAN.length), put), { maxLength: 3 }), async (edits) => {
        const text = edits.reduce((t, [at, piece]) => t.slice(0, at) + piece + t.slice(at), CLEAN);
        const outcomes = Object.values(READERS).map((read) => read(text).then(contents, String));
        expect(await outcomes[1]).toEqual(await outcomes[0]);
      }),
      { seed: 1, numRuns: 400 },
    );
  });

  test("lines are counted across chunks, before and after the first quote", async () => {
    const rows = "é,go,é,0,0\r\n\r\n".repeat(10_000);
    const path = save("long.csv", `${HEADER}\r\n${rows}"a",go,a,1,0\r\n${rows}a,go,a,x,0`);
    await expect(readMdp(path)).rejects.toMatchObject({ line: 40_003 });
  });

  test("reading can be cancelled", async () => {
    const reading = readMdp(save("long.csv", long.join("\n")), { signal: AbortSignal.abort() });
    await expect(reading).rejects.toMatchObject({ reason: "cancelled" });
  });
});

withReferenceData("the reference models", (path) => {
  test("every reference model has the expected states", async () => {
    const expected = JSON.parse(readFileSync(path("mdp", "expected.json"), "utf8"));
    expect(expected).not.toEqual({});
    for (const name of Object.keys(expected)) {
      const { states } = await readMdp(path("mdp", name));
      expect(states.toSorted(), name).toEqual(Object.keys(expected[name]).sort());
    }
  });

  test.each(["hundred-outcomes.csv", "corner.MDP", "two-files/transitions.csv", "prism/robot.tra"])(
    "%s is refused, not misread",
    async (name) => {
      await expect(readMdp(path("mdp", "layouts", name), { format: "csv" })).rejects.toThrow(
        /several models|must be a header/,
      );
    },
  );
});
