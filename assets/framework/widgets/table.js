// Tables (`table`, in components/framework/widgets.py).
(() => {
  const { ssa, React, ssa_widgets: widgets } = window;
  const { createElement: h } = React;
  const { classes } = ssa;

  function columnHead(text, at) {
    if (!text) return h("td", { key: at });
    return h("th", { key: at, scope: "col" }, text);
  }

  function Table({ head, rows, label, id, className }) {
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
        tabIndex: 0,
        role: "group",
        "aria-label": label,
      },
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
