// A shared machine can run at half speed for seconds at a time. So that this slows all contenders alike,
// their processes take short turns. This is a measuring process's side; the runner deals the turns.

const waiting: (() => void)[] = [];
let isOurTurn = true;
let currentStage = 0;

function endTurn(): void {
  if (!isOurTurn) return;
  isOurTurn = false;
  process.once('message', () => {
    isOurTurn = true;
    waiting.shift()!();
  });
  process.send!(currentStage);
}

/** Lets the other measurements have a turn each. */
function nextTurn(): Promise<void> {
  return new Promise((resume) => {
    waiting.push(resume);
    endTurn();
  });
}

/** Runs tasks that take turns with each other, once every process is done with the stages before. */
export function runStage<Result>(stage: number, tasks: (() => Promise<Result>)[]): Promise<Result[]> {
  currentStage = stage;
  return Promise.all(
    tasks.map(async (task) => {
      await nextTurn();
      const result = await task();
      if (waiting.length > 0) endTurn();
      return result;
    }),
  );
}

/** Calls `measure` once in each of several turns, and gives the last result with the mean time. */
export async function meanOverTurns<Timed extends { ms: number }>(
  turns: number,
  measure: () => Timed | Promise<Timed>,
): Promise<Timed> {
  let total = 0;
  for (let turn = 1; ; turn++) {
    await nextTurn();
    const timed = await measure();
    total += timed.ms;
    if (turn >= turns) return { ...timed, ms: total / turns };
  }
}
