// The Group tab's bar of groups.
(() => {
  const { ssa, React, ssa_widgets: widgets } = window;
  const { createElement: h } = React;
  const { useSsa, classes, tinted, state, actions, tr, trAs, marked, shownName } = ssa;
  const { Entry, Menu, Tick } = widgets;
  const NONE = trAs("components", "none");

  function percent(share) {
    if (share < 1e-6) return marked(share > 1e-12 ? "<0.0001%" : "0.0%");
    const decimals = Math.max(1, -Math.floor(Math.log10(100 * share)));
    return `${marked((100 * share).toFixed(decimals))}%`;
  }

  const shareOf = (numbers) =>
    numbers.reduce((sum, n) => sum + (ssa.get("facts.shares")[n - 1] ?? 0), 0);

  ssa.percentOf = (numbers) => percent(shareOf(numbers));

  function Gaps() {
    useSsa();
    const text = ssa.get("facts.gaps");
    return (
      text &&
      h(
        "button",
        { className: "flag", id: "gaps", onClick: () => actions.set("view.tab", "data") },
        text,
      )
    );
  }

  function Chip({ group, place }) {
    const active = place === state.view.active;
    const name = shownName(group.name);
    const evidence = shownName(group.evidence);
    const activate = () => actions.set("view.active", place);
    const numbers = ssa.ranges(group.components);
    const enlarge = () => actions.go({ dialog: "enlarged", enlarged: group.components });
    const remove = (event) => {
      event.stopPropagation(); // a click on the chip would make it active
      actions.deleteGroup(place);
    };
    return h(
      "div",
      {
        className: classes("chip", active && "active", !group.in_signal && "left-out"),
        style: tinted(group),
        "data-group": group.name,
        onClick: activate,
        ...ssa.pointing.handlers(group.components, false),
      },
      h(
        "button",
        {
          className: "name",
          "aria-pressed": active,
          title: group.in_signal ? evidence || name : tr("{name}: not in the signal", { name }),
        },
        h("span", { className: "dot" }),
        h("span", null, name),
      ),
      h(
        "span",
        { className: "numbers", "data-text": numbers || NONE },
        h("span", { className: "unseen", "aria-hidden": true }, numbers || NONE),
        h(Entry, {
          value: numbers,
          placeholder: NONE,
          "aria-label": tr("Components of {name}", { name }),
          title: tr("Type components, such as 1-3, 6"),
          onCommit: (text) => actions.command("components", place, text),
        }),
      ),
      h("span", { className: "hint" }, ssa.percentOf(group.components)),
      h(
        Menu,
        { label: tr("Options for {name}", { name }), button: "", className: "more" },
        evidence && h("p", { className: "hint evidence-line" }, evidence),
        h(
          "label",
          { className: "field" },
          h("span", null, tr("Name")),
          h(Entry, {
            value: name,
            name: "group-name",
            onCommit: (text) => actions.renameGroup(place, text),
          }),
        ),
        h(Tick, {
          label: tr("Part of the signal"),
          checked: group.in_signal,
          onChange: (e) => actions.changeGroup(place, { in_signal: e.target.checked }),
        }),
        group.components.length > 0 &&
          h("button", { className: "menu-item", onClick: enlarge }, tr("Open large")),
        h("button", { className: "menu-item danger", onClick: remove }, tr("Delete group")),
      ),
    );
  }

  function Groups({ id }) {
    useSsa();
    const groups = ssa.get("settings.groups");
    const grouped = groups.flatMap((group) => group.components);
    const residual = ssa.residualRanges(grouped, ssa.get("facts.size"));
    return h(
      "div",
      { id, className: "groups", role: "group", "aria-label": tr("Groups") },
      ssa.get("facts.earlier").map((group) =>
        h(
          "div",
          {
            key: group.name,
            className: "chip residual",
            style: tinted(group),
            "data-kept": group.name,
            title: tr("Kept from an earlier stage"),
          },
          h("span", { className: "name" }, h("span", { className: "dot" }), shownName(group.name)),
          h("span", { className: "hint" }, `L = ${group.window}`),
        ),
      ),
      h("span", { className: "hint" }, tr("Clicks add to")),
      groups.map((group, place) => h(Chip, { key: group.color, group, place })),
      h(
        "button",
        { className: "chip add", id: "add-group", onClick: actions.addGroup },
        tr("+ Group"),
      ),
      h(
        "div",
        { className: "chip residual", title: tr("What no group holds") },
        h("span", { className: "name" }, h("span", { className: "dot" }), tr("Residual")),
        h("span", { className: "numbers" }, residual),
        h(
          "span",
          { className: "hint" },
          percent(ssa.get("facts.shares").length ? 1 - shareOf(grouped) : 0),
        ),
      ),
    );
  }

  function Evidence() {
    useSsa();
    const explained = ssa.get("settings.groups").filter((group) => group.evidence);
    return (
      explained.length > 0 && [
        h("h3", { key: "title" }, tr("Why these groups")),
        h(
          "dl",
          { key: "list", className: "evidence" },
          explained.map(({ name, evidence }) =>
            h(
              React.Fragment,
              { key: name },
              h("dt", null, shownName(name)),
              h("dd", null, shownName(evidence)),
            ),
          ),
        ),
      ]
    );
  }

  Object.assign(widgets, { Gaps, Groups, Evidence });
})();
