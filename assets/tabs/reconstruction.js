// The Group tab's time plot: regrouped at once, and with a preview of what is pointed at.
(() => {
  const { ssa, React, ssa_widgets: widgets } = window;
  const { createElement: h, useEffect, useMemo, useRef, useState } = React;
  const { useSsa, sums, plotly, tr } = ssa;
  const TITLE_PIXELS = 17;
  const PIXELS_A_WAVE = 4; // with fewer, a line is a block of colour
  const STRETCHES = 40;
  const digits = (maximumSignificantDigits, notation) =>
    new Intl.NumberFormat("en", { maximumSignificantDigits, notation });

  function shortNumber(value, span) {
    const size = Math.abs(value);
    const figures = Math.min(12, Math.max(2, 2 + Math.floor(Math.log10(size / span)) || 0));
    const ordinary = size === 0 || (size > 1e-4 && size < 1e15);
    const text = digits(figures, ordinary ? "compact" : "scientific").format(value);
    return ssa.marked(text).replace("K", "k").replace("-", "−");
  }

  /** Each stretch's highest point, or with a `sign` of -1 its lowest. */
  function edge(points, sign) {
    return Array.from({ length: STRETCHES }, (_, at) => {
      const [from, to] = [at, at + 1].map((end) => Math.round((end * points.length) / STRETCHES));
      return points.slice(from, to).reduce((a, b) => (sign * b[1] > sign * a[1] ? b : a));
    });
  }

  /** A line over the strip of one axis, on a scale of its own. */
  function Strip({ plot, axis, line, title }) {
    const [left, right] = plotly.span(plot, "x");
    const [top, bottom] = plotly.span(plot, axis);
    const [start, end] = plotly.range(plot, "x");
    const every = Array.from(line.x, (x, at) => [x, line.y[at]]);
    const points = every.filter(([x, y]) => x >= start && x <= end && Number.isFinite(y));
    if (!points.length) return null;
    const values = points.map(([, y]) => y);
    // There can be more values than a call may have arguments.
    const low = values.reduce((a, b) => Math.min(a, b));
    const high = values.reduce((a, b) => Math.max(a, b));
    const middle = (low + high) / 2;
    const waves = values.filter((y, at) => y > middle && values[at - 1] <= middle).length;
    const dense = waves > Math.max(STRETCHES, (right - left) / PIXELS_A_WAVE);
    const height = bottom - top + TITLE_PIXELS;
    const across = (x) => left + ((x - start) / (end - start)) * (right - left);
    const share = (y) => (high > low ? (y - low) / (high - low) : 0.5);
    const down = (y) => height - 6 - share(y) * (height - TITLE_PIXELS - 14);
    const path = (through) =>
      `M${through.map(([x, y]) => `${across(x).toFixed(1)},${down(y).toFixed(1)}`).join("L")}`;
    const tick = (y, key) =>
      h("text", { key, x: left - 5, y: down(y) + 4 }, shortNumber(y, high - low));
    return h(
      "div",
      { className: "preview", style: { top: top - TITLE_PIXELS, height } },
      h(
        "p",
        { style: { left } },
        h("b", null, tr("Preview")),
        " ",
        title,
        dense && [" · ", tr("envelope")],
      ),
      h(
        "svg",
        { "aria-hidden": true },
        dense
          ? h("path", {
              className: "band",
              d: `${path([...edge(points, 1), ...edge(points, -1).reverse()])}Z`,
            })
          : h("path", { d: path(points) }),
        [low, high].map(tick),
      ),
    );
  }

  let asking = Promise.resolve();

  /** The server's sums, by series, for a record too long for the browser to hold. */
  function useServersLines(components, needed) {
    const [answer, setAnswer] = useState(null);
    useEffect(() => {
      let wanted = needed;
      asking = asking.then(async () => {
        if (!wanted) return;
        const { lines } = await ssa.ask("preview", { args: components });
        if (wanted) setAnswer({ components, lines });
      });
      return () => {
        wanted = false;
      };
    }, [components, needed]);
    return (answer?.components === components && answer.lines) || {};
  }

  function Preview({ box, figure, elementary }) {
    const { components, previewed } = ssa.pointing.use();
    const plot = previewed && sums.isCurrent(figure?.layout.meta) && plotly.find(box.current);
    const strips = plot ? figure.data.filter((trace) => trace.meta?.role === "observed") : [];
    const held = strips.map(({ meta }) => sums.sum(elementary, meta.series, components));
    const sent = useServersLines(components, held.includes(null));
    return strips.map(({ meta, yaxis }, at) => {
      const packed = sent[meta.series];
      const line = held[at] ?? (packed && { x: sums.unpack(packed.x), y: sums.unpack(packed.y) });
      const which = ssa.shownRanges(components);
      const title = [
        tr("{which} in {series}", { which, series: ssa.get("facts.names")[meta.series] }),
        ssa.shownName(ssa.contentName(components)),
        ssa.percentOf(components),
      ].join(" · ");
      return line && h(Strip, { key: yaxis, plot, axis: yaxis, line, title });
    });
  }

  function Reconstruction({ id, figure, elementary }) {
    useSsa();
    const box = useRef();
    const groups = ssa.get("settings.groups");
    const drawn = useMemo(
      () => sums.regrouped(figure, elementary, groups),
      [figure, elementary, groups],
    );
    return h(
      "div",
      { className: "fill", ref: box },
      h(widgets.Plot, { id, figure: drawn }),
      h(Preview, { box, figure, elementary }),
    );
  }

  Object.assign(widgets, { Reconstruction });
})();
