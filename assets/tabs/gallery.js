// The Group tab's gallery of components, and its pages.
(() => {
  const { ssa, React, ssa_widgets: widgets } = window;
  const { createElement: h } = React;
  const { useSsa, classes, tinted, state, actions, tr, trN } = ssa;

  function Tile({ tile: { components, path, caption, drawn, share, square }, pointed }) {
    const groups = ssa.get("settings.groups");
    const place = groups.findIndex((group) =>
      components.every((n) => group.components.includes(n)),
    );
    const group = groups[place];
    const name = group && ssa.shownName(group.name);
    const label = components.join("–");
    const hook = { [components.length > 1 ? "data-pair" : "data-component"]: components.join("-") };
    // A component that is pointed at without a neighbour lights both of its pairs.
    const alone = (n) =>
      pointed.includes(n) && !pointed.includes(n - 1) && !pointed.includes(n + 1);
    const lit = components.every((n) => pointed.includes(n)) || components.some(alone);
    const enlarge = h("button", {
      className: "enlarge",
      title: tr("Open large"),
      "aria-label": tr("Open {which} large", { which: label }),
      onClick: () => actions.go({ dialog: "enlarged", enlarged: components }),
    });
    const button = h(
      "button",
      {
        ...hook,
        className: classes("tile", group && "grouped", lit && "lit"),
        style: tinted(group),
        "aria-pressed": place === state.view.active,
        onClick: () => actions.toggle(components),
        "aria-label": [
          trN("Component {which}", "Components {which}", components.length, { which: label }),
          share,
          caption,
          group && tr("in {name}", { name }),
        ]
          .filter(Boolean)
          .join(", "),
      },
      h("span", { className: "head" }, h("b", null, label), h("span", null, share)),
      h(
        "svg",
        {
          viewBox: "-30 -30 1060 1060",
          preserveAspectRatio: square ? undefined : "none",
          "aria-hidden": true,
        },
        h("path", { d: path }),
      ),
      drawn && h("span", { className: "drawn" }, drawn),
      h(
        "span",
        { className: "caption" },
        group ? h("b", null, `✓ ${name}`) : caption,
        group && caption && caption !== name && ` · ${caption}`,
      ),
    );
    const props = { className: "tile-place", ...ssa.pointing.handlers(components) };
    return h("div", props, button, enlarge);
  }

  function Gallery({ id, tiles }) {
    useSsa();
    const pointed = ssa.pointing.use().components;
    return h(
      "div",
      { id, className: "gallery" },
      tiles.map((tile) => h(Tile, { key: tile.components.join(), tile, pointed })),
    );
  }

  function Pager({ size }) {
    useSsa();
    const count = ssa.get("facts.shares").length;
    const extra = Number(state.view.gallery === "pairs");
    const lastPage = Math.max(0, Math.ceil((count - extra) / size) - 1);
    const page = Math.min(state.view.page, lastPage);
    const more = page === lastPage && ssa.get("facts.more");
    const first = Math.min(count, page * size + 1);
    const last = Math.min(count, (page + 1) * size + extra);
    const turn = (by) => () => actions.set("view.page", page + by);
    const computeMore = () =>
      actions.set("settings.recipe.n_components", Math.min(count + more, ssa.get("facts.size")));
    return h(
      "span",
      { className: "pager" },
      h(
        "button",
        { "aria-label": tr("Earlier components"), disabled: !page, onClick: turn(-1) },
        "‹",
      ),
      tr("{first}–{last} of {count}", { first, last, count }),
      more
        ? h(
            "button",
            {
              className: "link",
              onClick: computeMore,
              title: tr("Compute {count} more components", { count: more }),
            },
            tr("More"),
          )
        : h(
            "button",
            { "aria-label": tr("Later components"), disabled: page === lastPage, onClick: turn(1) },
            "›",
          ),
    );
  }

  Object.assign(widgets, { Gallery, Pager });
})();
