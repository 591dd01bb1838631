import assert from "node:assert/strict";
import { test } from "node:test";
import { group, openPage } from "./page.mjs";

const WINDOW = "settings.recipe.window";

/** Answer a change of the window as the server does. */
function confirm(ssa, request) {
  const settings = { ...request.settings, recipe: { window: request.args[0][WINDOW] } };
  return request.answer({ document: { ...ssa.state.document, settings } });
}

test("commands go one at a time, in order", async () => {
  const { ssa, requests } = openPage();
  ssa.actions.command("pin", "a");
  ssa.actions.command("link");
  assert.equal(requests.length, 1);
  await requests[0].answer({});
  assert.deepEqual(
    requests.map(({ name }) => name),
    ["pin", "link"],
  );
});

test("changes show at once, and those that wait are merged", async () => {
  const { ssa, requests } = openPage();
  for (const window of [30, 36, 48]) ssa.actions.set(WINDOW, window);
  assert.deepEqual([ssa.shown(WINDOW), ssa.get(WINDOW)], [48, 24]);
  await confirm(ssa, requests[0]);
  assert.deepEqual([ssa.shown(WINDOW), ssa.get(WINDOW)], [48, 30]);
  await confirm(ssa, requests[1]);
  assert.deepEqual([requests.length, ssa.get(WINDOW)], [2, 48]);
});

test("a refused change is taken back, and says why", async () => {
  const { ssa, requests } = openPage();
  ssa.actions.set(WINDOW, 9999);
  await requests[0].answer({ error: "Too long." });
  assert.equal(ssa.shown(WINDOW), 24);
  assert.equal(ssa.state.notices[0].text, "Too long.");
});

test("a server that does not answer does not block the queue", async () => {
  const { ssa, requests } = openPage();
  ssa.actions.command("link");
  await requests[0].answer(null);
  assert.match(ssa.state.notices[0].text, /did not answer/);
  ssa.actions.command("link");
  assert.equal(requests.length, 2);
});

test("a click that lands during a command is not lost", async () => {
  const { ssa, requests } = openPage([group("Trend", [1])]);
  ssa.actions.set(WINDOW, 36);
  ssa.actions.toggle([2]);
  await confirm(ssa, requests[0]);
  await confirm(ssa, requests[1]);
  assert.equal(ssa.get(WINDOW), 36);
  assert.deepEqual(ssa.get("settings.groups")[0].components, [1, 2]);
});

test("one drag of the slider is one undo step, and follows from where it began", async () => {
  const { ssa, requests, pointer } = openPage();
  pointer("pointerdown");
  for (const window of [30, 36, 48]) {
    ssa.actions.slide(window);
    await confirm(ssa, requests.at(-1));
  }
  pointer("pointerup");
  assert.deepEqual(
    requests.map(({ settings }) => settings.recipe.window),
    [24, 24, 24],
  );
  ssa.actions.undo();
  assert.deepEqual([ssa.get(WINDOW), ssa.state.past.length], [24, 0]);
});
