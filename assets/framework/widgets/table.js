// Tables (`table`, in components/framework/widgets.py).
(() => {
  const { ssa, React, ssa_widgets: widgets } = window;
  const { createElement: h, useEffect, useRef, useState } = React;
  const { classes, tr } = ssa;

  function columnHead(text, at) {
    if (!text) return h("td", { key: at });
    return h("th", { key: at, scope: "col", title: text }, text);
  }

  /** Whether the table in `box` is wider than its place. */
  function useOverflow(box) {
    const [overflows, setOverflows] = useState(false);
    useEffect(() => {
      const place = box.current;
      const table = place.querySelector("table");
      const observer = new ResizeObserver(() =>
        setOverflows(table.offsetWidth > place.clientWidth + 1),
      );
      observer.observe(place);
      observer.observe(table);
      return () => observer.disconnect();
    }, []);
    return overflows;
  }

  /** Says that there are more columns, which a hidden scroll bar would not, and turns to them. */
  function MoreColumns({ box }) {
    const turn = (by) => () => box.current.scrollBy({ left: (by * box.current.clientWidth) / 3 });
    return h(
      "div",
      { className: "more-columns" },
      h("button", { "aria-label": tr("Earlier columns"), onClick: turn(-1) }, "‹"),
      tr("More columns"),
      h("button", { "aria-label": tr("Later columns"), onClick: turn(1) }, "›"),
    );
  }

  function Table({ head, rows, label, id, className }) {
    const box = useRef();
    const overflows = useOverflow(box);
    const hasHead = head.length > 0;

    function cell(value, at) {
      const described = typeof value === "object" && value !== null;
      const { text, mark, title, span } = described ? value : { text: value };
      const props = { key: at, className: mark || undefined, title, colSpan: span };
      if (hasHead && at === 0) return h("th", { ...props, scope: "row" }, text);
      return h("td", props, text);
    }

    function row(cells, at) {
      const headsSection = cells.length === 1 && head.length > 1;
      if (!headsSection) return h("tr", { key: at }, cells.map(cell));
      const heading = h(
        "th",
        { colSpan: head.length, scope: "rowgroup" },
        h("span", null, cells[0]),
      );
      return h("tr", { key: at, className: "section" }, heading);
    }

    return h(
      "div",
      {
        className: classes("table", className),
        id,
        ref: box,
        tabIndex: 0,
        role: "group",
        "aria-label": label,
      },
      overflows && h(MoreColumns, { box }),
      h(
        "table",
        null,
        hasHead && h("thead", null, h("tr", null, head.map(columnHead))),
        h("tbody", null, rows.map(row)),
      ),
    );
  }

  Object.assign(widgets, { Table });
})();
