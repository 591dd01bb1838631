// The Group tab's bar of groups.
(() => {
  const { ssa, React, ssa_widgets: widgets } = window;
  const { createElement: h } = React;
  const { useSsa, classes, tinted, state, actions } = ssa;
  const { Entry, Menu } = widgets;

  function percent(share) {
    if (share < 1e-6) return share > 1e-12 ? "<0.0001%" : "0.0%";
    return `${(100 * share).toFixed(Math.max(1, -Math.floor(Math.log10(100 * share))))}%`;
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
          title: group.in_signal
            ? group.evidence || group.name
            : `${group.name}: not in the signal`,
        },
        h("span", { className: "dot" }),
        h("span", null, group.name),
      ),
      h(
        "span",
        { className: "numbers", "data-text": numbers || "none" },
        h("span", { className: "unseen", "aria-hidden": true }, numbers || "none"),
        h(Entry, {
          value: numbers,
          placeholder: "none",
          "aria-label": `Components of ${group.name}`,
          title: "Type components, such as 1-3, 6",
          onCommit: (text) => actions.command("components", place, text),
        }),
      ),
      h("span", { className: "hint" }, percent(shareOf(group.components))),
      h(
        Menu,
        { label: `Options for ${group.name}`, button: "", className: "more" },
        group.evidence && h("p", { className: "hint evidence-line" }, group.evidence),
        h(
          "label",
          { className: "field" },
          h("span", null, "Name"),
          h(Entry, {
            value: group.name,
            name: "group-name",
            onCommit: (text) => actions.renameGroup(place, text),
          }),
        ),
        h(
          "label",
          { className: "field checkbox" },
          h("span", null, "Part of the signal"),
          h("input", {
            type: "checkbox",
            checked: group.in_signal,
            onChange: (e) => actions.changeGroup(place, { in_signal: e.target.checked }),
          }),
        ),
        group.components.length > 0 &&
          h("button", { className: "menu-item", onClick: enlarge }, "Open large"),
        h("button", { className: "menu-item danger", onClick: remove }, "Delete group"),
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
      { id, className: "groups", role: "group", "aria-label": "Groups" },
      ssa.get("facts.earlier").map((group) =>
        h(
          "div",
          {
            key: group.name,
            className: "chip residual",
            style: tinted(group),
            "data-kept": group.name,
            title: "Kept from an earlier stage",
          },
          h("span", { className: "name" }, h("span", { className: "dot" }), group.name),
          h("span", { className: "hint" }, `L = ${group.window}`),
        ),
      ),
      h("span", { className: "hint" }, "Clicks add to"),
      groups.map((group, place) => h(Chip, { key: group.color, group, place })),
      h("button", { className: "chip add", id: "add-group", onClick: actions.addGroup }, "+ Group"),
      h(
        "div",
        { className: "chip residual", title: "What no group holds" },
        h("span", { className: "name" }, h("span", { className: "dot" }), "Residual"),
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
        h("h3", { key: "title" }, "Why these groups"),
        h(
          "dl",
          { key: "list", className: "evidence" },
          explained.map(({ name, evidence }) =>
            h(React.Fragment, { key: name }, h("dt", null, name), h("dd", null, evidence)),
          ),
        ),
      ]
    );
  }

  Object.assign(widgets, { Gaps, Groups, Evidence });
})();
