// The Data tab's list of series, and its offers: monthly means, and other readings.
(() => {
  const { ssa, React, ssa_widgets: widgets } = window;
  const { createElement: h, useState } = React;
  const { useSsa, actions, tr, trN, trAs } = ssa;
  const { Entry } = widgets;
  const SERIES = "settings.data.selection.series";
  const RENAME = "settings.data.selection.rename";
  const UNITS = "settings.units";
  const MOST_LISTED = 200;
  const LONGEST_UNIT = 24;

  const plain = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

  /** `series` holds [name, gaps, unit] for every series, as the files have them. */
  function SeriesList({ id, series }) {
    useSsa();
    const [query, setQuery] = useState("");
    const all = series.map(([name]) => name);
    const chosen = ssa.shown(SERIES) ?? all;
    const renames = new Map(ssa.shown(RENAME));
    const choose = (names) =>
      actions.set(
        SERIES,
        all.filter((name) => names.includes(name)),
      );
    const rename = (name, text) => {
      const others = [...renames].filter(([old]) => old !== name);
      actions.set(RENAME, text.trim() && text !== name ? [...others, [name, text.trim()]] : others);
    };
    const inFile = new Map(series.map(([name, , unit]) => [name, unit]));
    const units = new Map([...inFile, ...ssa.shown(UNITS)]);
    const setUnit = (names, text) => {
      const typed = new Map([...units, ...names.map((name) => [name, text.trim()])]);
      actions.set(
        UNITS,
        [...typed].filter(([name, unit]) => unit !== inFile.get(name)),
      );
    };
    const chosenUnits = new Set(chosen.map((name) => units.get(name) ?? ""));
    const found = series.filter(([name]) =>
      plain(`${name} ${renames.get(name) ?? ""}`).includes(plain(query)),
    );
    const row = ([name, gaps]) => {
      const ticked = chosen.includes(name);
      const shown = renames.get(name) ?? name;
      const toggle = () =>
        choose(ticked ? chosen.filter((other) => other !== name) : [...chosen, name]);
      return h(
        "li",
        { key: name, "data-series": name, title: name },
        h("input", {
          type: "checkbox",
          checked: ticked,
          onChange: toggle,
          "aria-label": tr("Use {name}", { name }),
        }),
        h(
          "span",
          { className: "name" },
          h("span", { "aria-hidden": true }, shown),
          h(Entry, {
            value: shown,
            onCommit: (text) => rename(name, text),
            "aria-label": tr("Name of {name}", { name }),
            type: "text",
          }),
        ),
        gaps > 0 &&
          h("small", { className: "hint" }, trN("{count:,} missing", "{count:,} missing", gaps)),
        h(Entry, {
          className: "unit",
          value: units.get(name),
          placeholder: tr("unit"),
          title: inFile.get(name)
            ? tr("The file gives {unit}", { unit: inFile.get(name) })
            : tr("The file gives no unit"),
          maxLength: LONGEST_UNIT,
          onCommit: (text) => setUnit([name], text),
          "aria-label": tr("Unit of {name}", { name }),
          type: "text",
        }),
        all.length > 1 &&
          h(
            "button",
            {
              className: "link",
              onClick: () => choose([name]),
              "aria-label": tr("Use only {name}", { name }),
            },
            tr("only"),
          ),
      );
    };
    return h(
      "div",
      { id, className: "series-list" },
      h("input", {
        type: "search",
        value: query,
        placeholder: trN("Search {count:,} series", "Search {count:,} series", all.length),
        "aria-label": tr("Search the series"),
        onChange: (e) => setQuery(e.target.value),
      }),
      h(
        "ul",
        null,
        found.slice(0, MOST_LISTED).map(row),
        found.length > MOST_LISTED &&
          h(
            "li",
            { className: "hint" },
            tr("{count:,} more; search to see them", { count: found.length - MOST_LISTED }),
          ),
      ),
      h(
        "p",
        { className: "hint" },
        trN(
          "{count:,} chosen. Click a name to change it.",
          "{count:,} chosen. Click a name to change it.",
          chosen.length,
        ),
        " ",
        found.length > 1 &&
          h(
            "button",
            { className: "link", onClick: () => choose(found.map(([name]) => name)) },
            query ? tr("Use these") : tr("Use all"),
          ),
      ),
      chosen.length > 1 &&
        h(
          "label",
          { className: "all-units", title: tr("A label only: no value is converted") },
          h("span", { className: "hint" }, tr("Unit of all chosen")),
          h(Entry, {
            className: "unit",
            value: chosenUnits.size === 1 ? [...chosenUnits][0] : "",
            placeholder: chosenUnits.size === 1 ? tr("unit") : trAs("units", "mixed"),
            maxLength: LONGEST_UNIT,
            onCommit: (text) => setUnit(chosen, text),
            type: "text",
          }),
        ),
    );
  }

  function MonthlyMeans() {
    useSsa();
    return (
      ssa.get("facts.monthly_means") &&
      h(
        "button",
        {
          className: "button monthly-means",
          title: tr("PAR(p) is usually fitted to monthly means. Undo goes back."),
          onClick: () => actions.set("settings.data.selection.aggregate", "month"),
        },
        tr("Use monthly means"),
      )
    );
  }

  /** Sets the option at `path` to `choice`, which gives the reading that `about` describes. */
  function Adopt({ path, choice, about }) {
    return h(
      "button",
      { className: "button adopt", title: about, onClick: () => actions.set(path, choice) },
      tr("Use this reading"),
    );
  }

  Object.assign(widgets, { SeriesList, MonthlyMeans, Adopt });
})();
