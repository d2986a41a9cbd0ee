/** A shared machine's speed drifts, so each measurement is repeated and its median is given. */

export const median = (values) => values.toSorted((low, high) => low - high)[values.length >> 1];

/** Returns a function that gives the median of any quantity over the rounds. */
export async function rounds(count, measure) {
  const all = [];
  for (let round = 0; round < count; round++) all.push(await measure(round));
  return (quantity) => median(all.map(quantity));
}

export const worst = (items, quantity) =>
  items.reduce((most, item) => (quantity(item) > quantity(most) ? item : most));
