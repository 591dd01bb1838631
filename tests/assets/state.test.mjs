import assert from "node:assert/strict";
import { test } from "node:test";
import { group, openPage } from "./page.mjs";

test("an edit sets one path, and leaves the earlier document as it was", () => {
  const { ssa } = openPage();
  const before = ssa.state.document;
  ssa.edit("settings.recipe.window", 36);
  assert.equal(ssa.get("settings.recipe.window"), 36);
  assert.equal(before.settings.recipe.window, 24);
  assert.equal(ssa.state.document.facts, before.facts);
});

test("undo and redo step through edits, and a new edit ends the redo", () => {
  const { ssa } = openPage();
  ssa.edit("settings.notes", "a");
  ssa.edit("settings.notes", "b");
  ssa.actions.undo();
  assert.equal(ssa.get("settings.notes"), "a");
  ssa.actions.redo();
  assert.equal(ssa.get("settings.notes"), "b");
  ssa.actions.undo();
  ssa.edit("settings.notes", "c");
  ssa.actions.redo();
  assert.equal(ssa.get("settings.notes"), "c");
});

test("a change of view, or an edit that changes nothing, is no undo step", () => {
  const { ssa } = openPage();
  ssa.actions.set("view.channel", 1);
  ssa.edit("settings.notes", "");
  assert.deepEqual(ssa.state.past, []);
  ssa.actions.undo();
  assert.equal(ssa.get("view.channel"), 1);
});

test("undo brings back a deleted group as the active one", () => {
  const { ssa } = openPage([group("Trend", [1]), group("Annual", [2, 3], 1)]);
  ssa.actions.set("view.active", 1);
  ssa.actions.deleteGroup(1);
  assert.equal(ssa.get("view.active"), 0);
  ssa.actions.undo();
  assert.equal(ssa.get("view.active"), 1);
});

test("the history keeps only the latest steps", () => {
  const { ssa } = openPage();
  for (let step = 1; step <= 300; step += 1) ssa.edit("settings.notes", String(step));
  for (let step = 1; step <= 300; step += 1) ssa.actions.undo();
  assert.equal(ssa.get("settings.notes"), "99");
});

test("another source drops the zoom, and keeps the channel among its series", () => {
  const { ssa } = openPage();
  ssa.actions.go({ channel: 1, zoom: [3, 9] });
  ssa.commit({ ...ssa.state.document, source: "co2", facts: { names: ["CO2"] } });
  assert.deepEqual(ssa.state.view, { active: 0, channel: 0, zoom: null });
});
