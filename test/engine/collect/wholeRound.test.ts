import { playRounds, prepareRounds } from "./wholeRound.ts";

test("over whole rounds, the default choices never undo the master's edit, apply a withdrawn answer or double a row", async () => {
  await playRounds(await prepareRounds(25));
}, 600_000);
