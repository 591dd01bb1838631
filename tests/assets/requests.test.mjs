import assert from "node:assert/strict";
import { test } from "node:test";
import { openPage } from "./page.mjs";

test("a panel has one request in flight, and is stale until it shows the latest state", async () => {
  const { ssa, requests, paint } = openPage();
  const panel = Object.assign(ssa.panel("code"), { needs: ["settings.notes"] });
  ssa.state.ready = true;
  for (const notes of ["a", "b", "c"]) {
    ssa.edit("settings.notes", notes);
    await paint();
  }
  await requests[0].answer({});
  assert.equal(ssa.isStale(panel), true);
  await paint();
  await requests[1].answer({});
  assert.equal(ssa.isStale(panel), false);

  ssa.edit("settings.recipe.window", 36); // which it does not need
  await paint();
  assert.deepEqual(
    requests.map(({ settings }) => settings.notes),
    ["a", "c"],
  );
});
