const FIRST_DELAY_MS = 250;
const LONGEST_DELAY_MS = 4000;

export const retryDelayMs = (failures: number) =>
  Math.min(FIRST_DELAY_MS * 2 ** failures, LONGEST_DELAY_MS);
