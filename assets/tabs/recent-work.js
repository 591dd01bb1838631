// The dataset menu's list of the work that this browser keeps.
(() => {
  const { ssa, React, ssa_widgets: widgets } = window;
  const { createElement: h, useContext, useState } = React;
  const { useSsa, actions, storage } = ssa;
  const AT_FIRST = 3;
  const WHEN = { dateStyle: "medium", timeStyle: "short" };

  const counted = (count, one, many) => (count === 1 ? one : many.replace("#", count));

  function summary({ settings, time }) {
    const { recipe, groups, pins, notes } = settings ?? {};
    const parts = [
      new Date(time).toLocaleString("en-GB", WHEN),
      recipe?.window && `L = ${recipe.window}`,
      groups?.length && counted(groups.length, "1 group", "# groups"),
      pins?.length && counted(pins.length, "1 pin", "# pins"),
      notes && `“${notes}”`,
    ];
    return parts.filter(Boolean).join(" · ");
  }

  function remove({ id, title }) {
    if (!window.confirm(`Remove this work on ${title} for good, with its notes and pins?`)) return;
    storage.remove(id);
    ssa.changed();
  }

  function row(kept) {
    const entry = { title: "a file that the server no longer has", ...kept };
    const current = ssa.isOnScreen(entry.id);
    return h(
      "li",
      { key: entry.id },
      h(
        "button",
        { className: "menu-item", onClick: () => current || actions.restore(kept) },
        h("span", null, entry.title, current && h("span", { className: "hint" }, " · on screen")),
        h("small", null, summary(entry)),
      ),
      !current &&
        h(
          "button",
          {
            className: "close",
            "aria-label": `Remove this work on ${entry.title}`,
            onClick: () => remove(entry),
          },
          "×",
        ),
    );
  }

  function RecentWork() {
    useSsa();
    const [whole, setWhole] = useState(false);
    const entries = useContext(ssa.MenuIsOpen) ? storage.all() : [];
    if (!entries.length) return null;
    const listed = whole ? entries : entries.slice(0, AT_FIRST);
    return h(
      React.Fragment,
      null,
      h("h3", null, "Recent work"),
      h("ul", { id: "recent-work", className: "rows recent" }, listed.map(row)),
      listed.length < entries.length &&
        h(
          "button",
          { className: "link more", onClick: () => setWhole(true) },
          `Show all ${entries.length}`,
        ),
    );
  }

  Object.assign(widgets, { RecentWork });
})();
