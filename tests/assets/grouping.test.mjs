import assert from "node:assert/strict";
import { test } from "node:test";
import { group, openPage } from "./page.mjs";

const members = (ssa) => ssa.get("settings.groups").map(({ components }) => components);

test("a click moves components to the active group, and a second gives them back", () => {
  const { ssa } = openPage([group("Trend", [10]), group("Annual", [2, 3, 4], 1)]);
  ssa.actions.toggle([3, 2]);
  assert.deepEqual(members(ssa), [[2, 3, 10], [4]]);
  ssa.actions.toggle([2, 3]);
  assert.deepEqual(members(ssa), [[10], [2, 3, 4]]);
  ssa.actions.toggle([10]);
  assert.deepEqual(members(ssa), [[], [2, 3, 4]]);
});

const suggested = () =>
  [group("12 months", [2, 3]), group("6 months", [4, 5], 1)].map((one) => ({
    ...one,
    evidence: "Why",
    named_by_content: true,
  }));
const names = (ssa) => ssa.get("settings.groups").map(({ name }) => name);

test("a click that takes from a suggestion says so, and a second restores it whole", () => {
  const { ssa } = openPage(suggested());
  ssa.actions.toggle([4, 5]);
  assert.match(ssa.state.notices[0].text, /4–5 were taken from “6 months”/);
  assert.deepEqual(names(ssa), ["12 months + 6 months", "Group 2"]);
  ssa.actions.toggle([4, 5]);
  assert.deepEqual(ssa.get("settings.groups"), suggested());
  assert.deepEqual(ssa.state.notices, []);
});

test("suggested names follow their content, and stay distinct, until they are changed", () => {
  const { ssa } = openPage(suggested());
  ssa.actions.toggle([6, 7, 8]);
  assert.equal(names(ssa)[0], "12 months + 2 more");
  ssa.actions.toggle([2, 3, 6, 7, 8]);
  ssa.actions.toggle([5]);
  assert.deepEqual(names(ssa), ["6 months", "6 months (2)"]);
  ssa.actions.renameGroup(0, "Mine");
  ssa.actions.toggle([1]);
  assert.equal(names(ssa)[0], "Mine");
});

test("components are not given back to a group that took a deleted one's place", () => {
  const { ssa } = openPage(suggested());
  ssa.actions.toggle([4, 5]);
  ssa.actions.deleteGroup(1);
  ssa.actions.addGroup();
  ssa.setView("view.active", 0);
  ssa.actions.toggle([4, 5]);
  assert.deepEqual(members(ssa), [[2, 3], []]);
});

test("a pair that is half in the group goes in whole", () => {
  const { ssa } = openPage([group("Annual", [2])]);
  ssa.actions.toggle([2, 3]);
  assert.deepEqual(members(ssa), [[2, 3]]);
});

test("the first click makes a group, of each computed component once", () => {
  const { ssa } = openPage();
  ssa.actions.toggle([0, 10, 10, 11]);
  assert.deepEqual(ssa.get("settings.groups"), [group("Group 1", [10])]);
});

test("only a group that changes loses its evidence", () => {
  const explained = (name, components) => ({ ...group(name, components), evidence: "Why" });
  const { ssa } = openPage([explained("Trend", [1]), explained("Annual", [2, 3])]);
  ssa.actions.toggle([4]);
  assert.deepEqual(
    ssa.get("settings.groups").map(({ evidence }) => evidence),
    ["", "Why"],
  );
});

test("a new group takes a name and a colour that no stage uses", () => {
  const { ssa } = openPage([group("Group 2", [1], 0)]);
  ssa.state.document.facts.earlier = [{ name: "Group 3", color: 1 }];
  ssa.actions.addGroup();
  assert.deepEqual(ssa.get("settings.groups")[1], group("Group 4", [], 2));
  assert.equal(ssa.get("view.active"), 1);
});

test("a name that is empty or taken is refused", () => {
  const { ssa } = openPage([group("Trend", [1]), group("Annual", [2], 1)]);
  for (const name of [" ", "TREND", "Residual"]) {
    ssa.notify([]);
    ssa.actions.renameGroup(1, name);
    assert.equal(ssa.state.notices[0].kind, "error");
    assert.equal(ssa.get("settings.groups")[1].name, "Annual");
  }
  ssa.actions.renameGroup(1, " annual ");
  assert.equal(ssa.get("settings.groups")[1].name, "annual");
});

test("runs of components read as ranges", () => {
  const { ssa } = openPage();
  assert.equal(ssa.ranges([1, 2, 3, 6, 8, 9]), "1-3, 6, 8-9");
  assert.equal(ssa.ranges([]), "");
});

test("the residual's ranges are those of the ungrouped, for every grouping of six", () => {
  const { ssa } = openPage();
  const all = [1, 2, 3, 4, 5, 6];
  for (let bits = 0; bits < 64; bits += 1) {
    const grouped = all.filter((n) => bits & (1 << (n - 1)));
    const rest = all.filter((n) => !grouped.includes(n));
    assert.equal(ssa.residualRanges(grouped, 6), ssa.ranges(rest) || "none");
  }
});
