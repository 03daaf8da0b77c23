/** Runs each of `measures`, which return milliseconds, once a round, and gives the median of each. */
module.exports = async function medians(measures, rounds = Number(process.env.STRING_LISTS_ROUNDS)) {
  const names = Object.keys(measures);
  const times = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    // Each round starts elsewhere, so that no measure always follows the same one.
    for (let at = 0; at < names.length; at++) {
      const name = names[(at + round * 3) % names.length];
      times[name].push(await measures[name]());
    }
  }
  return Object.fromEntries(names.map((name) => [name, times[name].sort((a, b) => a - b)[rounds >> 1]]));
};
