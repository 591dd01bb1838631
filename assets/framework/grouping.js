// What clicks do to the groups. A component is in at most one group.
(() => {
  const { ssa } = window;
  const groups = () => ssa.get("settings.groups");
  const everyStage = () => [...groups(), ...ssa.get("facts.earlier")];
  const setGroups = (next, view) => ssa.edit("settings.groups", next, view);

  function freshGroup() {
    const firstFree = (taken, from) => {
      let number = from;
      while (taken(number)) number += 1;
      return number;
    };
    const nameTaken = (n) => everyStage().some((group) => group.name === `Group ${n}`);
    const colorTaken = (n) => everyStage().some((group) => group.color === n);
    const number = firstFree(nameTaken, groups().length + 1);
    const color = firstFree(colorTaken, 0);
    return { name: `Group ${number}`, components: [], color, in_signal: true, evidence: "" };
  }

  Object.assign(ssa.actions, {
    /** Put components in the active group or, if they all are in it, take them out. */
    toggle(numbers) {
      const all = groups().length ? groups() : [freshGroup()];
      const { active } = ssa.state.view;
      const valid = numbers.filter((n) => n >= 1 && n <= ssa.get("facts.shares").length);
      const leaving = valid.every((n) => all[active].components.includes(n));
      const regrouped = (group, place) => {
        const components = group.components.filter((n) => !valid.includes(n));
        if (place === active && !leaving) components.push(...new Set(valid));
        components.sort((a, b) => a - b);
        if (components.join() === group.components.join()) return group;
        return { ...group, components, evidence: "" };
      };
      setGroups(all.map(regrouped));
    },
    addGroup() {
      setGroups([...groups(), freshGroup()], { active: groups().length });
    },
    changeGroup(place, changes) {
      setGroups(groups().map((group, at) => (at === place ? { ...group, ...changes } : group)));
    },
    renameGroup(place, text) {
      const name = text.trim().slice(0, 80);
      const others = everyStage().filter((_, at) => at !== place);
      const taken = ["residual", ...others.map((group) => group.name.toLowerCase())];
      if (!name) ssa.notify(["A group needs a name."], "error");
      else if (taken.includes(name.toLowerCase())) {
        ssa.notify([`The name “${name}” is taken.`], "error");
      } else ssa.actions.changeGroup(place, { name });
    },
    deleteGroup(place) {
      const others = groups().filter((_, at) => at !== place);
      setGroups(others, { active: place - 1 });
    },
  });

  /** Text such as "1-3, 6" for rising numbers. */
  ssa.ranges = (numbers) => {
    const runs = [];
    for (const n of numbers) {
      if (runs.at(-1)?.[1] === n - 1) runs.at(-1)[1] = n;
      else runs.push([n, n]);
    }
    return runs.map(([first, last]) => (first === last ? first : `${first}-${last}`)).join(", ");
  };

  /** The text for those of the components 1 to `size` that are not `grouped`. */
  ssa.residualRanges = (grouped, size) => {
    const last = Math.max(0, ...grouped);
    // The size can be in the millions, so only the first component past the last group is listed.
    const listed = Array.from({ length: last < size ? last + 1 : last }, (_, at) => at + 1);
    const text = ssa.ranges(listed.filter((n) => !grouped.includes(n)));
    if (last + 1 < size) return `${text.replace(/-\d+$/, "")}-${size}`;
    return text || "none";
  };
})();
