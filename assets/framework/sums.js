// Sums of the elementary components that the browser holds (components/figures/elementary.py), so
// that a click shows before the server has drawn its result.
(() => {
  const { ssa } = window;
  const decoded = new WeakMap();

  /** The numbers in Plotly's binary form. */
  function unpack(packed) {
    if (!decoded.has(packed)) {
      const text = atob(packed.bdata);
      const bytes = new Uint8Array(text.length);
      for (let at = 0; at < text.length; at += 1) bytes[at] = text.charCodeAt(at);
      decoded.set(packed, new Float64Array(bytes.buffer));
    }
    return decoded.get(packed);
  }

  const isCurrent = (made) => made?.decomposition === ssa.get("facts.decomposition");

  /** Add `sign` times some components of a series to `values`, which begin at the row `first`. */
  function add(values, elementary, series, components, sign = 1, first = 0) {
    const rows = unpack(elementary.times).length;
    const all = unpack(elementary.series[series]);
    for (const number of components) {
      const start = (number - 1) * rows + first;
      for (let at = 0; at < values.length; at += 1) values[at] += sign * all[start + at];
    }
    return values;
  }

  /** The times and the sum of some components, or null if the browser does not hold them. */
  function sum(elementary, series, components) {
    if (!isCurrent(elementary) || !elementary.series[series]) return null;
    const x = unpack(elementary.times);
    return { x, y: add(new Float64Array(x.length), elementary, series, components) };
  }

  /** The components that a line stands for under these groups. */
  function membersOf({ role, color }, groups) {
    const counts = {
      observed: () => false,
      residual: () => true,
      signal: (group) => group.in_signal,
    };
    const counted = groups.filter(counts[role] ?? ((group) => group.color === color));
    return counted.flatMap((group) => group.components);
  }

  /** The server's figure with its lines brought up to these groups, where all of them can be. */
  function regrouped(figure, elementary, groups) {
    const lines = figure?.data.filter((trace) => trace.meta) ?? [];
    const summable = ({ meta }) => !meta.thinned && elementary.series[meta.series];
    if (!isCurrent(figure?.layout.meta) || !isCurrent(elementary) || !lines.every(summable)) {
      return figure;
    }
    if (ssa.get("settings.recipe.cadzow")) return figure; // its signal is no sum of components
    if (new Set(groups.map(({ color }) => color)).size < groups.length) return figure;
    const data = figure.data.map((trace) => {
      if (!trace.meta) return trace;
      const { role, series, components, first } = trace.meta;
      const members = membersOf(trace.meta, groups);
      const added = members.filter((number) => !components.includes(number));
      const removed = components.filter((number) => !members.includes(number));
      if (!added.length && !removed.length) return trace;
      if (role === "envelope" || role === "band") return { ...trace, visible: false };
      const sign = role === "residual" ? -1 : 1;
      const y = add(unpack(trace.y).slice(), elementary, series, added, sign, first);
      return { ...trace, y: add(y, elementary, series, removed, -sign, first) };
    });
    if (data.every((trace, at) => trace === figure.data[at])) return figure;
    // A band rests on the residual, so on every group.
    const unbanded = (trace) =>
      trace.meta?.role === "band" ? { ...trace, visible: false } : trace;
    return { ...figure, data: data.map(unbanded) };
  }

  ssa.sums = { unpack, isCurrent, sum, regrouped };
})();
