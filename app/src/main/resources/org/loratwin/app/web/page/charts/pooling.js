// A step that loses one measurement or none shows mostly chance, so neighbouring steps are counted together.

const ENOUGH_LOSSES = 10;
const MOST_STEPS = 24;

/**
 * Returns each step's share of losses, counted over a run of steps that has enough of them. No run reaches into a step
 * that is `apart` from the one before, has no traffic, or has enough losses of its own, so none hides a change.
 * @param {{ lost: number, due: number, apart: boolean }[]} steps
 * @returns {(number | null)[]} null where nothing was due
 */
export function pooledShares(steps) {
  /** @type {{ lost: number, due: number, steps: number }[]} */
  const runs = [];
  for (const { lost, due, apart } of steps) {
    const run = runs.at(-1);
    const open = run && run.due > 0 && run.lost < ENOUGH_LOSSES && run.steps < MOST_STEPS;
    // A run of a few frames says nothing, and joins whatever follows.
    if (open && !apart && due > 0 && (lost < ENOUGH_LOSSES || run.due < ENOUGH_LOSSES)) {
      Object.assign(run, { lost: run.lost + lost, due: run.due + due, steps: run.steps + 1 });
    } else {
      runs.push({ lost, due, steps: 1 });
    }
  }
  return runs.flatMap((run) => Array(run.steps).fill(run.due > 0 ? run.lost / run.due : null));
}
