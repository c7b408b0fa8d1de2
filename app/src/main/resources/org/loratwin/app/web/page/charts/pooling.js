// A step that loses one measurement or none shows mostly chance, so neighbouring steps are counted together.

/** @typedef {{ lost: number, due: number, apart: boolean, steps: number }} Run */

const ENOUGH_LOSSES = 10;
const MOST_STEPS = 24;

/**
 * Joins each run to the one before where that is wanted, but never across a change or a stretch without traffic.
 * @param {Run[]} runs
 * @param {(before: Run, run: Run) => boolean} wanted
 */
function join(runs, wanted) {
  /** @type {Run[]} */
  const joined = [];
  for (const run of runs) {
    const before = joined.at(-1);
    if (before && before.due > 0 && run.due > 0 && !run.apart && wanted(before, run)) {
      before.lost += run.lost;
      before.due += run.due;
      before.steps += run.steps;
    } else {
      joined.push({ ...run });
    }
  }
  return joined;
}

/** @param {Run} run */
const thin = (run) => run.lost < ENOUGH_LOSSES && run.steps < MOST_STEPS;

/**
 * Returns each step's share of losses, counted over a run of steps. A step with enough losses of its own stands alone,
 * unless the run before it has only a few frames.
 * @param {Omit<Run, 'steps'>[]} steps `apart` where a change lies before the step
 * @returns {(number | null)[]} null where nothing was due
 */
export function pooledShares(steps) {
  const single = steps.map((step) => ({ ...step, steps: 1 }));
  const grown = join(single, (before, step) => thin(before) && (thin(step) || before.due < ENOUGH_LOSSES));
  const withoutRests = join(grown, (before, rest) => thin(rest) && rest.steps < before.steps);
  return withoutRests.flatMap((run) => Array(run.steps).fill(run.due > 0 ? run.lost / run.due : null));
}
