// The Group tab's own controls: the slider, the groups, the gallery and the choice of series.
(() => {
  const { ssa, React, ssa_widgets: widgets } = window;
  const { createElement: h, useEffect, useRef } = React;
  const { useSsa, classes, state, actions } = ssa;
  const { Entry, Menu, Segments } = widgets;
  const WINDOW = "settings.recipe.window";

  function percent(share) {
    if (share < 1e-6) return share > 1e-12 ? "<0.0001%" : "0.0%";
    return `${(100 * share).toFixed(Math.max(1, -Math.floor(Math.log10(100 * share))))}%`;
  }

  const shareOf = (numbers) => numbers.reduce((sum, n) => sum + (ssa.get("facts.shares")[n - 1] ?? 0), 0);
  const tinted = (group) => group && { "--group": ssa.color(group.color) };

  // Dash reports the values that we give the slider just as it reports the user's.
  let onSlider = null;
  const given = [];
  ssa.slid = (value) => {
    if (given.includes(value)) given.splice(0, given.indexOf(value) + 1);
    else if (Number.isInteger(value)) actions.slide((onSlider = value));
  };

  /** Keeps dcc.Slider in step with the state, and draws the N/3–N/2 band behind it. */
  function WindowSlider({ id, children }) {
    useSsa();
    const box = useRef();
    const { low, high, band, marks } = ssa.get("facts.window");
    const value = ssa.shown(WINDOW);
    const scale = JSON.stringify([low, high, marks]);
    const lastScale = useRef();
    useEffect(() => {
      if (value === onSlider && scale === lastScale.current) return;
      if (value !== onSlider) given.push(value);
      [onSlider, lastScale.current] = [value, scale];
      const labels = Object.fromEntries(marks.map((mark) => [mark, String(mark)]));
      window.dash_clientside.set_props("window-slider", { min: low, max: Math.max(high, low + 1), marks: labels, value });
    }, [value, scale]);
    useEffect(() => {
      const name = () => box.current.querySelectorAll("[role=slider]").forEach((e) => e.setAttribute("aria-label", "Window L"));
      const observer = new MutationObserver(name);
      observer.observe(box.current, { childList: true, subtree: true });
      name();
      return () => observer.disconnect();
    }, []);
    const [from, to] = band.map((end) => `${Math.max(0, Math.min(100, (100 * (end - low)) / (high - low)))}%`);
    const title = "The band marks a third to a half of the record, the usual choice";
    const onCommit = (text) => text.trim() && actions.set(WINDOW, Number(text));
    return h("div", { id, className: "slider", style: { "--from": from, "--to": to } },
      h("div", { ref: box, title }, children),
      h(Entry, { type: "number", min: low, max: high, value: String(value), onCommit, "aria-label": "Window L" }));
  }

  function Gaps() {
    useSsa();
    const text = ssa.get("facts.gaps");
    return text && h("button", { className: "flag", id: "gaps", onClick: () => actions.set("view.tab", "data") }, text);
  }

  function Chip({ group, place }) {
    const active = place === state.view.active;
    const activate = () => actions.set("view.active", place);
    return h("div", { className: classes("chip", active && "active", !group.in_signal && "left-out"), style: tinted(group), "data-group": group.name, onClick: activate },
      h("button", { className: "name", "aria-pressed": active, title: group.in_signal ? group.evidence || group.name : `${group.name}: not in the signal` },
        h("span", { className: "dot" }), h("span", null, group.name)),
      h("span", { className: "numbers", "data-text": ssa.ranges(group.components) || "none" },
        h("span", { className: "unseen", "aria-hidden": true }, ssa.ranges(group.components) || "none"),
        h(Entry, {
          value: ssa.ranges(group.components), placeholder: "none", "aria-label": `Components of ${group.name}`,
          title: "Type components, such as 1-3, 6", onCommit: (text) => actions.command("components", place, text),
        })),
      h("span", { className: "hint" }, percent(shareOf(group.components))),
      h(Menu, { label: `Options for ${group.name}`, button: "", className: "more" },
        group.evidence && h("p", { className: "hint evidence-line" }, group.evidence),
        h("label", { className: "field" }, h("span", null, "Name"),
          h(Entry, { value: group.name, name: "group-name", onCommit: (text) => actions.renameGroup(place, text) })),
        h("label", { className: "field checkbox" }, h("span", null, "Part of the signal"),
          h("input", { type: "checkbox", checked: group.in_signal, onChange: (e) => actions.changeGroup(place, { in_signal: e.target.checked }) })),
        h("button", { className: "menu-item danger", onClick: (e) => (e.stopPropagation(), actions.deleteGroup(place)) }, "Delete group")));
  }

  function Groups({ id }) {
    useSsa();
    const groups = ssa.get("settings.groups");
    const grouped = groups.flatMap((group) => group.components);
    const last = Math.max(0, ...grouped);
    const size = ssa.get("facts.size");
    const holes = Array.from({ length: last }, (_, at) => at + 1).filter((n) => !grouped.includes(n));
    const rest = ssa.ranges([...holes, ...(last < size ? [last + 1] : [])]);
    const residual = last + 1 < size ? `${rest.replace(/-\d+$/, "")}-${size}` : rest || "none";
    return h("div", { id, className: "groups", role: "group", "aria-label": "Groups" },
      ssa.get("facts.earlier").map((group) => h("div", { key: group.name, className: "chip residual", style: tinted(group), "data-kept": group.name, title: "Kept from an earlier stage" },
        h("span", { className: "name" }, h("span", { className: "dot" }), group.name), h("span", { className: "hint" }, `L = ${group.window}`))),
      h("span", { className: "hint" }, "Clicks add to"),
      groups.map((group, place) => h(Chip, { key: group.color, group, place })),
      h("button", { className: "chip add", id: "add-group", onClick: actions.addGroup }, "+ Group"),
      h("div", { className: "chip residual", title: "What no group holds" },
        h("span", { className: "name" }, h("span", { className: "dot" }), "Residual"),
        h("span", { className: "numbers" }, residual),
        h("span", { className: "hint" }, percent(ssa.get("facts.shares").length ? 1 - shareOf(grouped) : 0))));
  }

  const filled = () => ssa.get("settings.groups").filter((group) => group.components.length).map((group) => group.name);
  const chosen = () => filled().filter((name) => state.view.chosen?.includes(name) ?? true);
  actions.separate = (method) => actions.command("separate", method, chosen());

  function Chosen() {
    useSsa();
    const toggle = (name) => () => actions.set("view.chosen", filled().filter((other) => (other === name) !== chosen().includes(other)));
    return h("div", { className: "inline-ticks", role: "group", "aria-label": "Groups to separate" }, filled().map((name) => (
      h("label", { key: name, className: "field checkbox" }, h("span", null, name),
        h("input", { type: "checkbox", name, checked: chosen().includes(name), onChange: toggle(name) })))));
  }

  function Evidence() {
    useSsa();
    const explained = ssa.get("settings.groups").filter((group) => group.evidence);
    return explained.length > 0 && [
      h("h3", { key: "title" }, "Why these groups"),
      h("dl", { key: "list", className: "evidence" }, explained.map(({ name, evidence }) => (
        h(React.Fragment, { key: name }, h("dt", null, name), h("dd", null, evidence))))),
    ];
  }

  function Tile({ tile: { components, path, caption, share, square } }) {
    const groups = ssa.get("settings.groups");
    const place = groups.findIndex((group) => components.every((n) => group.components.includes(n)));
    const group = groups[place];
    const label = components.join("–");
    const hook = { [components.length > 1 ? "data-pair" : "data-component"]: components.join("-") };
    return h("button", {
      ...hook, className: classes("tile", group && "grouped"), style: tinted(group),
      "aria-pressed": place === state.view.active, onClick: () => actions.toggle(components),
      "aria-label": [`Component${components.length > 1 ? "s" : ""} ${label}`, share, caption, group && `in ${group.name}`].filter(Boolean).join(", "),
    },
    h("span", { className: "head" }, h("b", null, label), h("span", null, share)),
    h("svg", { viewBox: "-30 -30 1060 1060", preserveAspectRatio: square ? undefined : "none", "aria-hidden": true }, h("path", { d: path })),
    h("span", { className: "caption" }, group ? h("b", null, `✓ ${group.name}`) : caption,
      group && caption && caption !== group.name && ` · ${caption}`));
  }

  function Gallery({ id, tiles }) {
    useSsa();
    return h("div", { id, className: "gallery" }, tiles.map((tile) => h(Tile, { key: tile.components.join(), tile })));
  }

  function Pager({ size }) {
    useSsa();
    const count = ssa.get("facts.shares").length;
    const extra = Number(state.view.gallery === "pairs");
    const lastPage = Math.max(0, Math.ceil((count - extra) / size) - 1);
    const page = Math.min(state.view.page, lastPage);
    const more = page === lastPage && ssa.get("facts.more");
    const turn = (by) => () => actions.set("view.page", page + by);
    const computeMore = () => actions.set("settings.recipe.n_components", Math.min(count + more, ssa.get("facts.size")));
    return h("span", { className: "pager" },
      h("button", { "aria-label": "Earlier components", disabled: !page, onClick: turn(-1) }, "‹"),
      `${Math.min(count, page * size + 1)}–${Math.min(count, (page + 1) * size + extra)} of ${count}`,
      more ? h("button", { className: "link", onClick: computeMore, title: `Compute ${more} more components` }, "More")
        : h("button", { "aria-label": "Later components", disabled: page === lastPage, onClick: turn(1) }, "›"));
  }

  function Channels({ all, id = "channels" }) {
    useSsa();
    const names = ssa.get("facts.names");
    if (names.length < 2) return null;
    const options = [...names.entries(), ...(all ? [[-1, names.length > 12 ? "First 12" : "All"]] : [])];
    const value = all && state.view.all_channels ? -1 : state.view.channel;
    const onChoose = (place) => actions.go(place < 0 ? { all_channels: true } : { all_channels: false, channel: place });
    if (names.join("____").length < 40) return h(Segments, { label: "Series", id, options, value, onChoose });
    return h("select", { "aria-label": "Series", id, value, onChange: (e) => onChoose(Number(e.target.value)) },
      options.map(([place, name]) => h("option", { key: place, value: place }, name)));
  }

  Object.assign(widgets, { WindowSlider, Gaps, Groups, Chosen, Evidence, Gallery, Pager, Channels });
})();
