// The enlarged view's title, its buttons, and the small waves in its table.
(() => {
  const { ssa, React, ssa_widgets: widgets } = window;
  const { createElement: h } = React;
  const { useSsa, actions, tr, trN, shownName, shownRanges } = ssa;

  const enlarged = () => [...ssa.get("view.enlarged")].sort((a, b) => a - b);
  const holds = (group, numbers) =>
    numbers.length > 0 && numbers.every((n) => group.components.includes(n));

  function EnlargedTitle() {
    useSsa();
    const numbers = enlarged();
    const group = ssa.get("settings.groups").find((one) => holds(one, numbers));
    return h(
      "span",
      null,
      trN("Component {which}", "Components {which}", numbers.length, {
        which: shownRanges(numbers),
      }),
      group && h("span", { className: "home", style: ssa.tinted(group) }, shownName(group.name)),
    );
  }

  /** A pair moves by one, as the tiles do. A longer list gives way to the component beside it. */
  function neighbours(numbers, by) {
    if (numbers.length <= 2) return numbers.map((n) => n + by);
    return [numbers.at(by < 0 ? 0 : -1) + by];
  }

  function EnlargedSteps() {
    useSsa();
    const count = ssa.get("facts.shares").length;
    const step = (by, label, sign) => {
      const next = neighbours(enlarged(), by);
      const disabled = !next.length || next.some((n) => n < 1 || n > count);
      const title = disabled ? undefined : shownRanges(next);
      const onClick = () => actions.go({ enlarged: next });
      return h(
        "button",
        { className: "button", "aria-label": label, title, disabled, onClick },
        sign,
      );
    };
    return h(
      "span",
      { className: "steps" },
      step(-1, tr("Previous"), "‹"),
      step(1, tr("Next"), "›"),
    );
  }

  function EnlargedToggle() {
    useSsa();
    const numbers = enlarged();
    const group = ssa.get("settings.groups")[ssa.state.view.active];
    let label = tr("Put in a new group");
    if (group) {
      const name = shownName(group.name);
      label = holds(group, numbers)
        ? tr("Take out of “{name}”", { name })
        : tr("Put in “{name}”", { name });
    }
    return h(
      "button",
      {
        className: "button primary",
        disabled: !numbers.length,
        onClick: () => actions.toggle(numbers),
      },
      h("span", { className: "label" }, label),
    );
  }

  /** A cosine with a dot at each of its `crests`, which lie evenly between 0 and 1. */
  function Wave({ crests }) {
    const points = Array.from({ length: 97 }, (_, at) => {
      const angle = 2 * Math.PI * crests.length * (at / 96 - crests[0]);
      return `${at / 96} ${-Math.cos(angle).toFixed(3)}`;
    });
    return h(
      "svg",
      { viewBox: "0 -1.4 1 2.6", preserveAspectRatio: "none", "aria-hidden": true },
      h("path", { d: `M${points.join(" ")}` }),
      h("path", { className: "crests", d: crests.map((x) => `M${x} -1h0`).join("") }),
    );
  }

  Object.assign(widgets, { EnlargedTitle, EnlargedSteps, EnlargedToggle, Wave });
})();
