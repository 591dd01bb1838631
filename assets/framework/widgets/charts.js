// What the pointer does on Plotly's charts. Clicks are read from the pointer itself: Plotly's own
// go to whatever it last saw hovered, so a quick one is lost or lands on the wrong cell.
(() => {
  const { ssa, React, ssa_widgets: widgets } = window;
  const { createElement: h, useEffect, useRef, useState } = React;
  const { actions, plotly, tr } = ssa;

  const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
  const TAP_PIXELS = 10;

  /** A finger or a pen, with which moving is how one scrolls. */
  const isTouch = (event) => event.pointerType !== "mouse";

  const isTap = (down, up) =>
    Math.hypot(up.clientX - down.clientX, up.clientY - down.clientY) <= TAP_PIXELS;

  /** The component nearest to a value on an axis. */
  function componentAt(plot, value) {
    const count = Math.ceil(Math.max(...plotly.range(plot, "x")) - 1);
    return Math.max(1, Math.min(count, Math.round(value)));
  }

  const between = (a, b) =>
    Array.from({ length: Math.abs(a - b) + 1 }, (_, at) => Math.min(a, b) + at);

  /** Follow a pressed pointer. `end` gets its release, or nothing if the browser took it away. */
  function follow(move, end) {
    const gesture = new AbortController();
    const finish = (event) => {
      gesture.abort();
      end(event.type === "pointerup" ? event : null);
    };
    for (const [type, handler] of [
      ["pointermove", move],
      ["pointerup", finish],
      ["pointercancel", finish],
    ]) {
      window.addEventListener(type, handler, { signal: gesture.signal });
    }
  }

  function Chart({ label, children }) {
    // Plotly would take a touch for the start of a drag, and so keep the page from scrolling.
    const onTouchStartCapture = (event) => event.stopPropagation();
    return h(
      "div",
      { className: "chart", role: "img", "aria-label": label, onTouchStartCapture },
      children,
    );
  }

  /** Bands over the components that are pointed at. */
  function Lit({ box, both }) {
    const { components } = ssa.pointing.use();
    const plot = components.length > 0 && plotly.find(box.current);
    if (!plot) return null;
    const band = (axis, n) => {
      const [from, to] = [n - 0.5, n + 0.5].map((end) => plotly.pixelOf(plot, axis, end));
      const [left, right] = axis === "x" ? [from, to] : plotly.span(plot, "x");
      const [top, bottom] = axis === "y" ? [from, to] : plotly.span(plot, "y");
      const style = { left, top, width: right - left, height: bottom - top };
      return h("div", { key: axis + n, className: "lit", "data-lit": n, style });
    };
    const drawn = components.filter((n) => componentAt(plot, n) === n);
    return drawn.flatMap((n) => (both ? [band("x", n), band("y", n)] : [band("x", n)]));
  }

  /** Turns a click, a tap or a mouse's drag into components: along x, or along `both` axes. */
  function Picker({ both, children }) {
    const box = useRef();
    const [block, setBlock] = useState(null);
    const cursor = useRef([1, 1]);

    function outline(plot, xs, ys) {
      const edges = (axis, cells) => {
        const ends = [Math.min(...cells) - 0.5, Math.max(...cells) + 0.5];
        return ends.map((end) => plotly.pixelOf(plot, axis, end));
      };
      const [left, right] = edges("x", xs);
      const [top, bottom] = both ? edges("y", ys) : plotly.span(plot, "y");
      setBlock({ left, top, width: right - left, height: bottom - top });
    }

    function onKeyDown(event) {
      const plot = plotly.find(box.current);
      const move = ARROWS[event.key];
      if (!plot?.data?.length || !(move || event.key === "Enter" || event.key === " ")) return;
      event.preventDefault();
      if (move) cursor.current = cursor.current.map((at, axis) => at + move[axis]);
      cursor.current = cursor.current.map((at) => componentAt(plot, at));
      const [x, y] = cursor.current;
      outline(plot, [x], [y]);
      if (move) ssa.pointing.at(both ? [x, y] : [x]);
      else actions.toggle(both ? [x, y] : [x]);
    }

    function onPointerMove(event) {
      const plot = plotly.find(box.current);
      if (event.pointerType === "touch" || event.buttons || !plot) return;
      const { x, y, inside } = plotly.under(event, plot);
      const values = both ? [x, y] : [x];
      ssa.pointing.at(inside ? values.map((value) => componentAt(plot, value)) : []);
    }

    function onBlur() {
      setBlock(null);
      ssa.pointing.at([]);
    }

    function onPointerDown(down) {
      const plot = plotly.find(box.current);
      if (down.button || !plot?.data?.length || !plotly.under(down, plot).inside) return;
      const cell = (event) => {
        const { x, y } = plotly.under(event, plot);
        return [componentAt(plot, x), both ? componentAt(plot, y) : 1];
      };
      const [x0, y0] = cell(down);
      if (isTouch(down)) {
        follow(null, (up) => {
          if (up && isTap(down, up)) actions.toggle(both ? [x0, y0] : [x0]);
        });
        return;
      }
      const move = (event) => {
        const [x, y] = cell(event);
        outline(plot, [x0, x], [y0, y]);
      };
      follow(move, (up) => {
        setBlock(null);
        if (!up) return;
        const [x, y] = cell(up);
        actions.toggle([...between(x0, x), ...(both ? between(y0, y) : [])]);
      });
      move(down);
    }

    return h(
      "div",
      {
        className: "picker",
        ref: box,
        onPointerDown,
        onKeyDown,
        onPointerMove,
        onPointerLeave: () => ssa.pointing.at([]),
        onBlur,
        tabIndex: 0,
        role: "group",
        "aria-label": tr("Arrow keys move over the components, and Enter groups them"),
      },
      children,
      h(Lit, { box, both }),
      block && h("div", { className: "block", style: block }),
    );
  }

  /** Calls `handler(event, plot)` for a Plotly event of the chart inside `box`, once it is drawn. */
  function usePlotEvent(box, type, handler) {
    useEffect(() => {
      const bound = new WeakSet();
      const bind = () => {
        const plot = plotly.find(box.current);
        if (!plot?.on || bound.has(plot)) return;
        bound.add(plot);
        plot.on(type, (event) => handler(event, plot));
      };
      const element = box.current;
      element.addEventListener("pointerdown", bind, true);
      return () => element.removeEventListener("pointerdown", bind, true);
    }, []);
  }

  /** The time under the pointer, or the nearer end of what is shown. */
  function timeAt(event, plot) {
    const [left, right] = plotly.span(plot, "x");
    const [from, to] = plotly.range(plot, "x");
    const along = (event.clientX - plot.getBoundingClientRect().left - left) / (right - left);
    return from + Math.max(0, Math.min(1, along)) * (to - from);
  }

  /** The zoom is part of the view, so it survives regrouping and is shared by time plots. */
  function Zoomable({ children }) {
    const box = useRef();
    usePlotEvent(box, "plotly_relayout", (event, plot) => {
      if ("xaxis.range[0]" in event || "xaxis.range" in event) {
        actions.set("view.zoom", plotly.range(plot, "x"));
      }
    });
    usePlotEvent(box, "plotly_doubleclick", () => actions.set("view.zoom", null));
    /** A finger drawn sideways zooms. One drawn up or down is taken by the browser, to scroll. */
    function onPointerDown(down) {
      const plot = plotly.find(box.current);
      if (!isTouch(down) || !plot?.data?.length) return;
      follow(null, (up) => {
        if (!up || isTap(down, up)) return;
        const [from, to] = [down, up].map((event) => timeAt(event, plot)).sort((a, b) => a - b);
        if (from < to) actions.set("view.zoom", [from, to]);
      });
    }
    function onKeyDown(event) {
      const [right, down] = ARROWS[event.key] ?? [];
      const plot = plotly.find(box.current);
      if (right === undefined || !plot) return;
      event.preventDefault();
      const [from, to] = plotly.range(plot, "x");
      const width = to - from;
      const middle = (from + to) / 2 + (right * width) / 4;
      const reach = (width / 2) * 2 ** down;
      actions.set("view.zoom", [middle - reach, middle + reach]);
    }
    return h(
      "div",
      {
        className: "fill zoomable",
        ref: box,
        onPointerDown,
        onKeyDown,
        onDoubleClick: () => actions.set("view.zoom", null),
        tabIndex: 0,
        role: "group",
        "aria-label": tr("Up and down arrows zoom, and left and right move in time"),
      },
      children,
    );
  }

  /** A click runs the command that the figure holds for that place (`commanding`, in figures/drawing/style.py). */
  function Commanding({ children }) {
    function onPointerDown(down) {
      const plot = plotly.find(down.currentTarget);
      const { commands, x: columns, y: rows } = plot?.layout?.meta ?? {};
      if (down.button || !commands) return;
      const commandAt = (event) => {
        const { x, y, inside } = plotly.under(event, plot);
        const past = (borders, value) => borders.filter((border) => border < value).length;
        return inside && commands[past(rows, y)][past(columns, x)];
      };
      const command = commandAt(down);
      if (!command) return;
      // As on a button, sliding off before the release takes the click back.
      follow(null, (up) => {
        if (!up || (isTouch(down) && !isTap(down, up))) return;
        if (commandAt(up) === command) actions.command(...command);
      });
    }
    return h("div", { className: "fill pointing", onPointerDown }, children);
  }

  function ResetZoom() {
    ssa.useSsa();
    return (
      ssa.state.view.zoom &&
      h(
        "button",
        { className: "link", onClick: () => actions.set("view.zoom", null) },
        tr("Whole record"),
      )
    );
  }

  Object.assign(widgets, { Chart, Picker, Zoomable, Commanding, ResetZoom });
})();
