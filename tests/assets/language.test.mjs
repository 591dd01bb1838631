import assert from "node:assert/strict";
import { test } from "node:test";

import { PORTUGUESE, group, openPage } from "./page.mjs";

const english = openPage().ssa;
const portuguese = openPage([], {}, PORTUGUESE).ssa;
const REFUSED = undefined;

/** Each row is what is typed, then what it means in English and in Portuguese. */
function assertRead(kind, rows) {
  for (const [typed, ...meant] of rows) {
    const read = [english, portuguese].map((ssa) => ssa.notation[kind].read(typed));
    assert.deepEqual(
      read.map(({ value }) => value),
      meant,
      typed,
    );
    assert.ok(read.every(({ value, problem }) => value !== REFUSED || problem.includes(typed)));
  }
}

test("a message takes its language's plural and marks", () => {
  const gaps = (ssa, count) => ssa.trN("{count:,} gap", "{count:,} gaps", count);
  assert.deepEqual([gaps(english, 1), gaps(english, 1200)], ["1 gap", "1,200 gaps"]);
  assert.deepEqual([gaps(portuguese, 1), gaps(portuguese, 1200)], ["1 lacuna", "1.200 lacunas"]);
  assert.equal(
    portuguese.tr("{size:,.1f}, {year}", { size: 1234.56, year: 2023 }),
    "1.234,6, 2023",
  );
  assert.equal(portuguese.tr("{name}", { name: "1.5 {x} $&" }), "1.5 {x} $&");
});

test("a number is read as the page would write it, or else with the other marks", () => {
  assertRead("number", [
    ["0,5", 0.5, 0.5],
    ["0.5", 0.5, 0.5],
    ["0,995", 0.995, 0.995],
    ["0.995", 0.995, 0.995],
    ["12.000", 12, 12000],
    ["12,000", 12000, 12],
    ["1.234,5", 1234.5, 1234.5],
    ["1,234.5", 1234.5, 1234.5],
    ["−1,5e-3", -0.0015, -0.0015],
    ...["1,2,3", "1.23,4", "0x10", "1 000", "1e999", ","].map((text) => [text, REFUSED, REFUSED]),
  ]);
});

test("a list is refused where its commas could be read in two ways", () => {
  assertRead("numbers", [
    ["0,5; 12", [0.5, 12], [0.5, 12]],
    ["0,5;", [0.5], [0.5]],
    ["6, 12.5", [6, 12.5], [6, 12.5]],
    ["-999,9", REFUSED, [-999.9]],
    ["1,2,3", [1, 2, 3], REFUSED],
    ["-200,-99", [-200, -99], REFUSED],
    ["1,000,000", REFUSED, REFUSED],
    ["1;;2", REFUSED, REFUSED],
    ["none", [], []],
    ["Nenhum", REFUSED, []],
  ]);
});

test("in a list of whole numbers every comma parts two", () => {
  assertRead("integers", [
    ["1,2,1", [1, 2, 1], [1, 2, 1]],
    ["6,12", [6, 12], [6, 12]],
    ["2; 1, 3 1;", [2, 1, 3, 1], [2, 1, 3, 1]],
    ...["1.5", "two", ","].map((text) => [text, REFUSED, REFUSED]),
  ]);
});

test("a date is read in ISO or as the page writes it, and kept in ISO", () => {
  assertRead("date", [
    ["2023", "2023", "2023"],
    ["2023-02-05 13:00", "2023-02-05 13:00", "2023-02-05 13:00"],
    ["Fev/2023", REFUSED, "2023-02"],
    ["2/2023", REFUSED, "2023-02"],
    ["05/02/2023", REFUSED, "2023-02-05"],
    ["5/2/2023 13:00", REFUSED, "2023-02-05 13:00"],
    ...["02/13/2023", "29/02/2023", "05/02/23", "feb/2023"].map((text) => [text, REFUSED, REFUSED]),
  ]);
});

test("what a field shows is read back as the same value", () => {
  const values = {
    number: [1.234, 12000, 1e-7, -0.5],
    numbers: [[], [1.234], [1, 234], [0.5, -1200.25]],
    integers: [[2], [1, 12]],
    date: ["1931", "1931-01", "2004-07-01", "2004-07-01 13:00"],
    position: ["1.234", "12000"],
  };
  for (const ssa of [english, portuguese]) {
    for (const [kind, { read, write }] of Object.entries(ssa.notation)) {
      for (const value of values[kind] ?? []) assert.deepEqual(read(write(value)), { value });
    }
  }
});

function grouped() {
  const { ssa } = openPage([group("Trend", [1]), group("Group 2", [2], 1)], {}, PORTUGUESE);
  Object.assign(ssa.get("facts.shown_names"), { Trend: "Tendência", "12 months": "12 meses" });
  return ssa;
}

test("names that the page composes are shown in its language, and a user's are left", () => {
  const stored = ["Trend + 12 months (2)", "12 months + 3 more", "Group 7", "Trend + mine"];
  const shown = ["Tendência + 12 meses (2)", "12 meses + mais 3", "Grupo 7", "Trend + mine"];
  assert.deepEqual(stored.map(grouped().shownName), shown);
});

test("a shown name confirmed stores nothing, and one that shows as another's is taken", () => {
  const ssa = grouped();
  ssa.actions.renameGroup(0, "Tendência ");
  assert.deepEqual(ssa.state.notices, []);
  for (const name of ["tendência", "Trend", "Resíduo", "residual"]) {
    ssa.actions.renameGroup(1, name);
    assert.equal(ssa.state.notices[0].text, `The name “${name}” is taken.`);
  }
  assert.deepEqual(ssa.state.past, []);
});
