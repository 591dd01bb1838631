// What the pointer does on Plotly's charts.
(() => {
  const { ssa, React, ssa_widgets: widgets } = window;
  const { createElement: h, useEffect, useRef, useState } = React;
  const { actions } = ssa;

  const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
  const plotIn = (element) => element.querySelector(".js-plotly-plot");
  const between = (a, b) => Array.from({ length: Math.abs(a - b) + 1 }, (_, at) => Math.min(a, b) + at);

  function Chart({ label, children }) {
    return h("div", { className: "chart", role: "img", "aria-label": label }, children);
  }

  /**
   * Turns a click or a drag into components: along x, or along `both` axes. The pointer is read
   * directly, because Plotly throttles hovering and would place a quick click on the last cell.
   */
  function Picker({ both, children }) {
    const box = useRef();
    const [block, setBlock] = useState(null);

    const cursor = useRef([1, 1]);

    function outline({ _fullLayout: { xaxis, yaxis } }, xs, ys) {
      const extent = (axis, ends) => {
        const [from, to] = [Math.min(...ends) - 0.5, Math.max(...ends) + 0.5].map((edge) => axis._offset + axis.d2p(edge));
        return [from, to - from];
      };
      const [left, width] = extent(xaxis, xs);
      const [top, height] = both ? extent(yaxis, ys) : [yaxis._offset, yaxis._length];
      setBlock({ left, width, top, height });
    }

    function onKeyDown(event) {
      const plot = plotIn(box.current);
      const move = ARROWS[event.key];
      if (!plot?.data?.length || !(move || event.key === "Enter" || event.key === " ")) return;
      event.preventDefault();
      const count = Math.ceil(Math.max(...plot._fullLayout.xaxis.range) - 1);
      const [x, y] = (cursor.current = cursor.current.map((at, axis) => Math.max(1, Math.min(count, at + (move?.[axis] ?? 0)))));
      outline(plot, [x], [y]);
      if (!move) actions.toggle(both ? [x, y] : [x]);
    }

    function onPointerDown(down) {
      const plot = plotIn(box.current);
      if (down.button || !plot?.data?.length) return;
      const { xaxis, yaxis } = plot._fullLayout;
      const frame = plot.getBoundingClientRect();
      const count = Math.ceil(Math.max(...xaxis.range) - 1);
      const number = (axis, pixel) => Math.max(1, Math.min(count, Math.round(axis.p2d(pixel - axis._offset))));
      const cell = (event) => [number(xaxis, event.clientX - frame.left), both ? number(yaxis, event.clientY - frame.top) : 1];
      const inside = (axis, pixel) => pixel >= axis._offset - 2 && pixel <= axis._offset + axis._length + 2;
      if (!inside(xaxis, down.clientX - frame.left) || !inside(yaxis, down.clientY - frame.top)) return;
      const [x0, y0] = cell(down);
      const move = (event) => {
        const [x, y] = cell(event);
        outline(plot, [x0, x], [y0, y]);
      };
      const gesture = new AbortController();
      const end = (event) => {
        gesture.abort();
        setBlock(null);
        const [x, y] = cell(event);
        if (event.type === "pointerup") actions.toggle([...between(x0, x), ...(both ? between(y0, y) : [])]);
      };
      for (const [type, handler] of [["pointermove", move], ["pointerup", end], ["pointercancel", end]]) {
        window.addEventListener(type, handler, { signal: gesture.signal });
      }
      move(down);
    }

    return h("div", {
      className: "picker", ref: box, onPointerDown, onKeyDown, onBlur: () => setBlock(null),
      tabIndex: 0, role: "group", "aria-label": "Arrow keys move over the components, and Enter groups them",
    }, children, block && h("div", { className: "block", style: block }));
  }

  /** Calls `handler(event, plot)` for a Plotly event of the chart inside `box`, once it is drawn. */
  function usePlotEvent(box, type, handler) {
    useEffect(() => {
      const bound = new WeakSet();
      const bind = () => {
        const plot = plotIn(box.current);
        if (!plot?.on || bound.has(plot)) return;
        bound.add(plot);
        plot.on(type, (event) => handler(event, plot));
      };
      const element = box.current;
      element.addEventListener("pointerover", bind);
      return () => element.removeEventListener("pointerover", bind);
    }, []);
  }

  /** The zoom is part of the view, so it survives regrouping and is shared by time plots. */
  function Zoomable({ children }) {
    const box = useRef();
    usePlotEvent(box, "plotly_relayout", (event, { _fullLayout: { xaxis } }) => {
      if ("xaxis.range[0]" in event || "xaxis.range" in event) actions.set("view.zoom", xaxis.range.map((end) => xaxis.r2l(end)));
    });
    usePlotEvent(box, "plotly_doubleclick", () => actions.set("view.zoom", null));
    function onKeyDown(event) {
      const [right, down] = ARROWS[event.key] ?? [];
      const xaxis = plotIn(box.current)?._fullLayout?.xaxis;
      if (right === undefined || !xaxis) return;
      event.preventDefault();
      const [from, to] = xaxis.range.map((end) => xaxis.r2l(end));
      const [middle, reach] = [(from + to + (right * (to - from)) / 2) / 2, ((to - from) / 2) * 2 ** down];
      actions.set("view.zoom", [middle - reach, middle + reach]);
    }
    return h("div", {
      className: "fill", ref: box, onKeyDown, onDoubleClick: () => actions.set("view.zoom", null),
      tabIndex: 0, role: "group", "aria-label": "Up and down arrows zoom, and left and right move in time",
    }, children);
  }

  /** A click on a point runs the command in its `customdata`. */
  function Commanding({ children }) {
    const box = useRef();
    usePlotEvent(box, "plotly_click", ({ points: [{ customdata }] }) => customdata && actions.command(...customdata));
    return h("div", { className: "fill pointing", ref: box }, children);
  }

  function ResetZoom() {
    ssa.useSsa();
    return ssa.state.view.zoom && h("button", { className: "link", onClick: () => actions.set("view.zoom", null) }, "Whole record");
  }

  Object.assign(widgets, { Chart, Picker, Zoomable, Commanding, ResetZoom });
})();
