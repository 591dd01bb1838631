// What clicks do to the groups. A component is in at most one group.
(() => {
  const { ssa } = window;
  const { tr, trN } = ssa;
  const groups = () => ssa.get("settings.groups");
  const everyStage = () => [...groups(), ...ssa.get("facts.earlier")];
  const setGroups = (next, view) => ssa.edit("settings.groups", next, view);

  const sameMembers = (a, b) => a.components.join() === b.components.join();

  /** One piece of a name that was made here, in the page's language; "" for any other text. */
  function shownPiece(piece) {
    const [, numbered, more] = piece.match(/^Group (\d+)$|^(\d+) more$/) ?? [];
    if (numbered) return tr("Group {number}", { number: numbered });
    if (more) return tr("{number} more", { number: more });
    return ssa.get("facts.labels").includes(piece) ? ssa.get("facts.shown_names")[piece] : "";
  }

  /** A name or evidence, stored in English, as ssa_core/text/group_names.py would show it. */
  function shownName(stored) {
    const known = ssa.get("facts.shown_names");
    if (Object.hasOwn(known, stored)) return known[stored];
    const [, name, repeat = ""] = stored.match(/^(.*?)( \(\d+\))?$/s);
    const pieces = name.split(" + ").map(shownPiece);
    return pieces.every(Boolean) ? pieces.join(" + ") + repeat : stored;
  }
  ssa.shownName = shownName;

  const alike = (a, b) => a === b || shownName(a) === shownName(b);

  function freshGroup() {
    const firstFree = (taken, from) => {
      let number = from;
      while (taken(number)) number += 1;
      return number;
    };
    const nameTaken = (n) => everyStage().some((group) => alike(group.name, `Group ${n}`));
    const colorTaken = (n) => everyStage().some((group) => group.color === n);
    const number = firstFree(nameTaken, groups().length + 1);
    const color = firstFree(colorTaken, 0);
    return {
      name: `Group ${number}`,
      components: [],
      color,
      in_signal: true,
      evidence: "",
      named_by_content: false,
    };
  }

  /** "12 months", or "12 months + 6 months": what the components are, the strongest first. */
  ssa.contentName = (numbers) => {
    const labels = ssa.get("facts.labels");
    const [first, ...others] = new Set(numbers.map((n) => labels[n - 1]));
    return others.length > 1 ? `${first} + ${others.length} more` : [first, ...others].join(" + ");
  };

  /** The groups `after` an edit, with suggested names following any change of their components. */
  ssa.renamedGroups = (before, after) => {
    const stays = (group) => {
      const was = before.find((other) => other.color === group.color);
      return !group.named_by_content || group.evidence || !was || sameMembers(was, group);
    };
    const taken = [...after.filter(stays), ...ssa.get("facts.earlier")].map((g) => g.name);
    const isTaken = (name) => taken.some((other) => alike(other, name));
    return after.map((group, place) => {
      if (stays(group)) return group;
      const wanted = ssa.contentName(group.components) || `Group ${place + 1}`;
      let name = wanted;
      for (let count = 2; isTaken(name); count += 1) name = `${wanted} (${count})`;
      taken.push(name);
      return { ...group, name };
    });
  };

  /** Give each of some components a new home: a group's place, or nothing for the residual. */
  function moved(all, homes, unclicked) {
    const regrouped = (group, place) => {
      const staying = group.components.filter((n) => !homes.has(n));
      const coming = [...homes.keys()].filter((n) => homes.get(n) === place);
      const next = { ...group, components: [...staying, ...coming].sort((a, b) => a - b) };
      if (sameMembers(next, group)) return group;
      const was = unclicked[place] && sameMembers(unclicked[place], next) ? unclicked[place] : null;
      const name = was?.evidence && group.named_by_content ? was.name : group.name;
      return { ...next, name, evidence: was?.evidence ?? "" };
    };
    return ssa.renamedGroups(all, all.map(regrouped));
  }

  /**
   * Put components in the active group or, if they all are in it, send them back where they came
   * from. `document.clicks` remembers that until the server next changes the document.
   */
  function toggle(numbers) {
    const all = groups().length ? groups() : [freshGroup()];
    const active = all[ssa.state.view.active];
    const valid = [...new Set(numbers)].filter(
      (n) => n >= 1 && n <= ssa.get("facts.shares").length,
    );
    const { document } = ssa.state;
    const { unclicked, origins } = document.clicks ?? { unclicked: all, origins: {} };
    const owner = (n) => all.find((group) => group.components.includes(n));
    const leaving = valid.every((n) => owner(n) === active);
    const coming = leaving ? [] : valid.filter((n) => owner(n) !== active);
    const homes = new Map(valid.map((n) => [n, leaving ? origins[n] : all.indexOf(active)]));
    const cameFrom = { ...origins };
    for (const n of leaving ? valid : []) delete cameFrom[n];
    for (const n of coming) cameFrom[n] = all.indexOf(owner(n));

    const settings = { ...document.settings, groups: moved(all, homes, unclicked) };
    if (settings.groups.every((group, place) => group === groups()[place])) return;
    ssa.state.notices = ssa.state.notices.filter(({ kind }) => kind === "lasting");
    ssa.commit({ ...document, settings, clicks: { unclicked, origins: cameFrom } });
    const taken = coming.filter(owner);
    if (taken.length) ssa.addNotice(takenFrom(taken, [...new Set(taken.map(owner))]));
  }

  function takenFrom(numbers, owners) {
    const which = ssa.shownRanges(numbers);
    const names = owners.map(({ name }) => `“${shownName(name)}”`).join(", ");
    return trN(
      "Component {which} was taken from {names}. Click again to give it back.",
      "Components {which} were taken from {names}. Click again to give them back.",
      numbers.length,
      { which, names },
    );
  }

  Object.assign(ssa.actions, {
    toggle,
    addGroup() {
      setGroups([...groups(), freshGroup()], { active: groups().length });
    },
    changeGroup(place, changes) {
      setGroups(groups().map((group, at) => (at === place ? { ...group, ...changes } : group)));
    },
    renameGroup(place, text) {
      const name = text.trim().slice(0, 80);
      if (name === shownName(groups()[place].name)) return;
      const others = everyStage()
        .filter((_, at) => at !== place)
        .map((group) => group.name);
      const taken = ["Residual", tr("Residual"), ...others, ...others.map(shownName)];
      const clashes = (other) =>
        [name, shownName(name)].some((form) => form.toLowerCase() === other.toLowerCase());
      if (!name) ssa.notify([tr("A group needs a name.")], "error");
      else if (taken.some(clashes)) {
        ssa.notify([tr("The name “{name}” is taken.", { name })], "error");
      } else ssa.actions.changeGroup(place, { name, named_by_content: false });
    },
    deleteGroup(place) {
      const others = groups().filter((_, at) => at !== place);
      const { document } = ssa.state;
      // The places that clicks remember have shifted.
      const settings = { ...document.settings, groups: others };
      ssa.commit({ ...document, settings, clicks: undefined }, { active: place - 1 });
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

  /** As `ranges`, with the dashes of prose: for reading, not for typing over. */
  ssa.shownRanges = (numbers) => ssa.ranges(numbers).replaceAll("-", "–");

  /** The text for those of the components 1 to `size` that are not `grouped`. */
  ssa.residualRanges = (grouped, size) => {
    const last = Math.max(0, ...grouped);
    // The size can be in the millions, so only the first component past the last group is listed.
    const listed = Array.from({ length: last < size ? last + 1 : last }, (_, at) => at + 1);
    const text = ssa.ranges(listed.filter((n) => !grouped.includes(n)));
    if (last + 1 < size) return `${text.replace(/-\d+$/, "")}-${size}`;
    return text || ssa.trAs("components", "none");
  };
})();
