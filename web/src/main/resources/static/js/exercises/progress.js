// A person's progress in a kind of exercise.

/** @typedef {{kind: string, title: string, lesson: string, tried: number, solved: number, streak: number}} Progress */

/** @param {Progress} progress */
export function progressText({ tried, solved, streak }) {
  if (tried === 0) return 'Not tried yet';
  return `${solved} of ${tried} right${streak > 1 ? `, the last ${streak} in a row` : ''}`;
}
