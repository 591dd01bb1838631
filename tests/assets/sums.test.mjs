import assert from "node:assert/strict";
import { test } from "node:test";

import { group, openPage } from "./page.mjs";

const packed = (values) => ({
  bdata: btoa(String.fromCharCode(...new Uint8Array(Float64Array.from(values).buffer))),
});

test("a band is hidden when any group changes", () => {
  const { ssa } = openPage();
  const made = { decomposition: ssa.get("facts.decomposition") };
  const elementary = { ...made, times: packed([0]), series: [packed([5, 1, 2])] };
  const line = (role, components) => ({
    y: packed([0]),
    meta: { role, components, series: 0, color: 0, first: 0 },
  });
  const figure = { layout: { meta: made }, data: [line("band", [1]), line("residual", [1, 2])] };
  const band = (trend, cycle) =>
    ssa.sums.regrouped(figure, elementary, [group("Trend", trend), group("Cycle", cycle, 1)])
      .data[0];
  assert.equal(band([1], [2]).visible, undefined);
  assert.equal(band([1, 3], [2]).visible, false);
  assert.equal(band([1], [2, 3]).visible, false);
});
