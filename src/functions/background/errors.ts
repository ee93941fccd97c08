/** The job's signal was aborted. */
export class CancelledError extends Error {
  override name = "CancelledError";

  constructor() {
    super("The calculation was cancelled.");
  }
}

/** What a cell says when its call is cancelled. */
export function cancelledMessage(name: string): string {
  return `${name} was cancelled. Enter the formula again to calculate it.`;
}
