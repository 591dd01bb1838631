// All that the page uses of Plotly's private or undocumented side. Check it when Plotly is
// upgraded, with plotly.css. An axis is named "x", "y" or "y2"; pixels count from the plot's corner.
(() => {
  const EDGE_PIXELS = 2;

  const axisOf = (plot, name) => plot._fullLayout[`${name[0]}axis${name.slice(1)}`];

  const isDrawn = (plot) => Boolean(plot?._fullLayout?.xaxis);

  /** The plot inside an element, or null until it is drawn. */
  function find(element) {
    const plot = element.querySelector(".js-plotly-plot");
    return isDrawn(plot) ? plot : null;
  }

  /** The ends of an axis as numbers, which for dates are milliseconds. */
  function range(plot, name) {
    const axis = axisOf(plot, name);
    return axis.range.map((end) => axis.r2l(end));
  }

  /** The pixels at which an axis starts and ends. */
  function span(plot, name) {
    const axis = axisOf(plot, name);
    return [axis._offset, axis._offset + axis._length];
  }

  function pixelOf(plot, name, value) {
    const axis = axisOf(plot, name);
    return axis._offset + axis.d2p(value);
  }

  function valueAt(plot, name, pixel) {
    const axis = axisOf(plot, name);
    return axis.p2d(pixel - axis._offset);
  }

  function covers(plot, name, pixel) {
    const [start, end] = span(plot, name);
    return pixel >= start - EDGE_PIXELS && pixel <= end + EDGE_PIXELS;
  }

  /** The axes' values under the pointer, and whether it is `inside` them. */
  function under(event, plot) {
    const { left, top } = plot.getBoundingClientRect();
    const across = event.clientX - left;
    const down = event.clientY - top;
    return {
      x: valueAt(plot, "x", across),
      y: valueAt(plot, "y", down),
      inside: covers(plot, "x", across) && covers(plot, "y", down),
    };
  }

  window.ssa.plotly = { isDrawn, find, range, span, pixelOf, under };
})();
