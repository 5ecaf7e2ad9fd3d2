/** For an effect: calls `ask` after a pause, and passes the answer to `take`. The clean-up drops a late answer. */
export function askAfter<Answer>(
  pauseMs: number,
  ask: () => Promise<Answer>,
  take: (answer: Answer) => void,
): () => void {
  let wanted = true;
  const timer = setTimeout(() => ask().then((answer) => wanted && take(answer)), pauseMs);
  return () => {
    wanted = false;
    clearTimeout(timer);
  };
}
