// The Data tab's own controls.
(() => {
  const { ssa, React, ssa_widgets: widgets } = window;
  const { createElement: h, useState } = React;
  const { useSsa, actions } = ssa;
  const { Entry } = widgets;
  const SELECTION = "settings.data.selection";
  const MOST_LISTED = 200;

  const plain = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

  /** `series` holds [name, gaps] for every series in the files. */
  function SeriesList({ id, series }) {
    useSsa();
    const [query, setQuery] = useState("");
    const all = series.map(([name]) => name);
    const chosen = ssa.shown(`${SELECTION}.series`) ?? all;
    const renames = new Map(ssa.shown(`${SELECTION}.rename`));
    const choose = (names) => actions.set(`${SELECTION}.series`, all.filter((name) => names.includes(name)));
    const rename = (name, text) => {
      const others = [...renames].filter(([old]) => old !== name);
      actions.set(`${SELECTION}.rename`, text.trim() && text !== name ? [...others, [name, text.trim()]] : others);
    };
    const found = series.filter(([name]) => plain(`${name} ${renames.get(name) ?? ""}`).includes(plain(query)));
    const row = ([name, gaps]) => {
      const [ticked, shown] = [chosen.includes(name), renames.get(name) ?? name];
      const toggle = () => choose(ticked ? chosen.filter((other) => other !== name) : [...chosen, name]);
      return h("li", { key: name, "data-series": name, title: name },
        h("input", { type: "checkbox", checked: ticked, onChange: toggle, "aria-label": `Use ${name}` }),
        h("span", { className: "name" },
          h("span", { "aria-hidden": true }, shown),
          h(Entry, { value: shown, onCommit: (text) => rename(name, text), "aria-label": `Name of ${name}`, type: "text" })),
        gaps > 0 && h("small", { className: "hint" }, `${gaps.toLocaleString("en")} missing`),
        all.length > 1 && h("button", { className: "link", onClick: () => choose([name]), "aria-label": `Use only ${name}` }, "only"));
    };
    return h("div", { id, className: "series-list" },
      h("input", { type: "search", value: query, placeholder: `Search ${all.length} series`, "aria-label": "Search the series", onChange: (e) => setQuery(e.target.value) }),
      h("ul", null, found.slice(0, MOST_LISTED).map(row),
        found.length > MOST_LISTED && h("li", { className: "hint" }, `${found.length - MOST_LISTED} more; search to see them`)),
      h("p", { className: "hint" }, `${chosen.length} chosen. Click a name to change it. `,
        found.length > 1 && h("button", { className: "link", onClick: () => choose(found.map(([name]) => name)) }, query ? "Use these" : "Use all")));
  }

  /** Several of some options. With `automatic`, null is a choice apart from the empty list. */
  function Ticks({ path, label, options, labels, automatic }) {
    useSsa();
    const value = ssa.shown(path);
    const text = (option) => labels?.[option] ?? option;
    const tick = (name, checked, onChange) => h("label", { key: name, className: "field checkbox" },
      h("span", null, name), h("input", { type: "checkbox", checked, onChange }));
    const toggle = (option) => () => actions.set(path, options.filter((o) => (o === option) !== Boolean(value?.includes(o))));
    const summary = value ? value.map(text).join(", ") || "None" : "Automatic";
    const ticks = options.map((option) => tick(text(option), Boolean(value?.includes(option)), toggle(option)));
    if (!label) return ticks;
    return h("details", { className: "ticks" },
      h("summary", null, h("span", null, label), h("span", null, summary)),
      automatic && tick("Automatic", !value, () => actions.set(path, value ? null : [])), ticks);
  }

  Object.assign(widgets, { SeriesList, Ticks });
})();
