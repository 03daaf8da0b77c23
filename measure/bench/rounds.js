/** Runs each of `measures`, which return milliseconds, once a round, and gives each one's times in ascending order. */
async function samples(measures, rounds = Number(process.env.STRING_LISTS_ROUNDS)) {
  const names = Object.keys(measures);
  const times = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    // Each round starts elsewhere, so that no measure always follows the same one.
    for (let at = 0; at < names.length; at++) {
      const name = names[(at + round * 3) % names.length];
      times[name].push(await measures[name]());
    }
  }
  for (const name of names) times[name].sort((a, b) => a - b);
  return times;
}

const median = (ascending) => ascending[ascending.length >> 1];

async function medians(measures) {
  return Object.fromEntries(Object.entries(await samples(measures)).map(([name, times]) => [name, median(times)]));
}

module.exports = { median, medians, samples };
