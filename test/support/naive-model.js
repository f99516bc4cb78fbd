// What the totals should be, worked out minute by minute. It shares no code with the product.
// A device's knowledge is a set of facts. Times are whole minutes.

/** The intervals that show, as the last word on each has them. */
export function visible(facts) {
  const inOrder = [...facts].sort((a, b) => a.serial - b.serial);
  const words = new Map();
  let hidden = [];
  for (const fact of inOrder) {
    if (fact.kind === 'interval') words.set(fact.id, fact);
    if (fact.kind === 'delete session') hidden.push(fact);
    if (fact.kind === 'bring back') hidden = hidden.filter(({ name }) => name !== fact.name);
  }
  const isHidden = (word) => hidden.some(({ name, seen }) => name === word.name && seen.has(word));
  return [...words.values()].filter((word) => !word.deleted && !isHidden(word));
}

/** A session's minutes from one time to another. */
export function minutesOf(facts, name, from = -Infinity, to = Infinity) {
  const [once, rows] = [new Set(), new Set()];
  let whole = 0;
  for (const { start, end, apart, row } of visible(facts).filter((word) => word.name === name)) {
    for (let minute = Math.max(start, from); minute < Math.min(end, to); minute++) {
      if (row) rows.add(`${start} ${end} ${minute}`);
      else if (apart) whole += 1;
      else once.add(minute);
    }
  }
  return once.size + rows.size + whole;
}

export function totalOf(facts, name) {
  const resets = [...facts].filter((fact) => fact.kind === 'reset' && fact.name === name);
  return minutesOf(facts, name, Math.max(-Infinity, ...resets.map(({ at }) => at)));
}
