// The Group tab's gallery of components, and its pages.
(() => {
  const { ssa, React, ssa_widgets: widgets } = window;
  const { createElement: h } = React;
  const { useSsa, classes, tinted, state, actions } = ssa;

  function Tile({ tile: { components, path, caption, drawn, share, square } }) {
    const groups = ssa.get("settings.groups");
    const place = groups.findIndex((group) =>
      components.every((n) => group.components.includes(n)),
    );
    const group = groups[place];
    const label = components.join("–");
    const hook = { [components.length > 1 ? "data-pair" : "data-component"]: components.join("-") };
    return h(
      "button",
      {
        ...hook,
        className: classes("tile", group && "grouped"),
        style: tinted(group),
        "aria-pressed": place === state.view.active,
        onClick: () => actions.toggle(components),
        "aria-label": [
          `Component${components.length > 1 ? "s" : ""} ${label}`,
          share,
          caption,
          group && `in ${group.name}`,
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
        group ? h("b", null, `✓ ${group.name}`) : caption,
        group && caption && caption !== group.name && ` · ${caption}`,
      ),
    );
  }

  function Gallery({ id, tiles }) {
    useSsa();
    return h(
      "div",
      { id, className: "gallery" },
      tiles.map((tile) => h(Tile, { key: tile.components.join(), tile })),
    );
  }

  function Pager({ size }) {
    useSsa();
    const count = ssa.get("facts.shares").length;
    const extra = Number(state.view.gallery === "pairs");
    const lastPage = Math.max(0, Math.ceil((count - extra) / size) - 1);
    const page = Math.min(state.view.page, lastPage);
    const more = page === lastPage && ssa.get("facts.more");
    const turn = (by) => () => actions.set("view.page", page + by);
    const computeMore = () =>
      actions.set("settings.recipe.n_components", Math.min(count + more, ssa.get("facts.size")));
    return h(
      "span",
      { className: "pager" },
      h("button", { "aria-label": "Earlier components", disabled: !page, onClick: turn(-1) }, "‹"),
      `${Math.min(count, page * size + 1)}–${Math.min(count, (page + 1) * size + extra)} of ${count}`,
      more
        ? h(
            "button",
            { className: "link", onClick: computeMore, title: `Compute ${more} more components` },
            "More",
          )
        : h(
            "button",
            { "aria-label": "Later components", disabled: page === lastPage, onClick: turn(1) },
            "›",
          ),
    );
  }

  Object.assign(widgets, { Gallery, Pager });
})();
