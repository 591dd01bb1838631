// The dataset menu's list of the work that this browser keeps.
(() => {
  const { ssa, React, ssa_widgets: widgets } = window;
  const { createElement: h, useContext, useState } = React;
  const { useSsa, actions, storage, tr, trN } = ssa;
  const AT_FIRST = 3;

  function summary({ settings, time }) {
    const { recipe, groups, pins, notes } = settings ?? {};
    const parts = [
      time && ssa.writtenTime(time),
      recipe?.window && `L = ${recipe.window}`,
      groups?.length && trN("{count} group", "{count} groups", groups.length),
      pins?.length && trN("{count} pin", "{count} pins", pins.length),
      notes && `“${notes}”`,
    ];
    return parts.filter(Boolean).join(" · ");
  }

  function remove({ id, title }) {
    const question = tr("Remove this work on {title} for good, with its notes and pins?", {
      title,
    });
    if (!window.confirm(question)) return;
    storage.remove(id);
    ssa.changed();
  }

  /** A title that is kept in English, as `shown_title` in components/titles.py would show it. */
  function shownTitle(title, titles) {
    if (typeof title !== "string") return tr("a file that the server no longer has");
    const [, items, count] = title.match(/^(.+) and (\d{1,3}) more$/) ?? [];
    if (items) return tr("{items} and {count:,} more", { items, count });
    return Object.hasOwn(titles, title) ? titles[title] : title;
  }

  function row(kept, titles) {
    const entry = { ...kept, title: shownTitle(kept.title, titles) };
    const current = ssa.isOnScreen(entry.id);
    return h(
      "li",
      { key: entry.id },
      h(
        "button",
        { className: "menu-item", onClick: () => current || actions.restore(kept) },
        h(
          "span",
          null,
          entry.title,
          current && h("span", { className: "hint" }, " · ", tr("on screen")),
        ),
        h("small", null, summary(entry)),
      ),
      !current &&
        h(
          "button",
          {
            className: "close",
            "aria-label": tr("Remove this work on {title}", { title: entry.title }),
            onClick: () => remove(entry),
          },
          "×",
        ),
    );
  }

  function RecentWork({ titles }) {
    useSsa();
    const [whole, setWhole] = useState(false);
    const entries = useContext(ssa.MenuIsOpen) ? storage.all() : [];
    if (!entries.length) return null;
    const listed = whole ? entries : entries.slice(0, AT_FIRST);
    return h(
      React.Fragment,
      null,
      h("h3", null, tr("Recent work")),
      h(
        "ul",
        { id: "recent-work", className: "rows recent" },
        listed.map((kept) => row(kept, titles)),
      ),
      listed.length < entries.length &&
        h(
          "button",
          { className: "link more", onClick: () => setWhole(true) },
          tr("Show all {count}", { count: entries.length }),
        ),
    );
  }

  Object.assign(widgets, { RecentWork });
})();
