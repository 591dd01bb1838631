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
    const number = firstFree((n) => everyStage().some((g) => g.name === `Group ${n}`), groups().length + 1);
    const color = firstFree((n) => everyStage().some((g) => g.color === n), 0);
    return { name: `Group ${number}`, components: [], color, in_signal: true, evidence: "" };
  }

  Object.assign(ssa.actions, {
    /** Put components in the active group or, if they all are in it, take them out. */
    toggle(numbers) {
      const all = groups().length ? groups() : [freshGroup()];
      const { active } = ssa.state.view;
      const valid = numbers.filter((n) => n >= 1 && n <= ssa.get("facts.shares").length);
      const leaving = valid.every((n) => all[active].components.includes(n));
      setGroups(all.map((group, place) => {
        const others = group.components.filter((n) => !valid.includes(n));
        const components = place === active && !leaving ? [...others, ...new Set(valid)] : others;
        components.sort((a, b) => a - b);
        return components.join() === group.components.join() ? group : { ...group, components, evidence: "" };
      }));
    },
    addGroup() {
      setGroups([...groups(), freshGroup()], { active: groups().length });
    },
    changeGroup(place, changes) {
      setGroups(groups().map((group, at) => (at === place ? { ...group, ...changes } : group)));
    },
    renameGroup(place, text) {
      const name = text.trim().slice(0, 80);
      const others = ["residual", ...everyStage().filter((_, at) => at !== place).map((g) => g.name.toLowerCase())];
      if (!name) ssa.notify(["A group needs a name."], "error");
      else if (others.includes(name.toLowerCase())) ssa.notify([`The name “${name}” is taken.`], "error");
      else ssa.actions.changeGroup(place, { name });
    },
    deleteGroup(place) {
      setGroups(groups().filter((_, at) => at !== place), { active: place - 1 });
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
})();
