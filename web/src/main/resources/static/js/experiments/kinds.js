// The paper's experiments, in words.

/** @type {Record<string, {title: string, summary: string, question: string, paper: string}>} */
export const EXPERIMENTS = {
  ordering: {
    title: 'Fill by ordering',
    summary: 'Minimum degree, minimum deficiency and dissection against the contest of all.',
    question: 'Does any one ordering do as well as running them all and keeping the best?',
    paper:
      'Minimum degree alone (NICSLU) gave 8.8 % more fill than the contest on average, ' +
      'and dissection alone (PARDISO) 62.3 % more.',
  },
  threads: {
    title: 'Speed-up by threads',
    summary: 'One thread, then twice as many each time, up to this machine’s cores.',
    question: 'How much faster is each call on more threads? Every run is forced to use exactly its number.',
    paper:
      'On 2, 4, 8 and 16 threads the checked factorization was 1.27, 2.23, 3.5 and 4.86 times as fast on average, ' +
      'and the solve 1.2, 1.63, 2.04 and 2.3 times.',
  },
  factorizations: {
    title: 'The three factorizations',
    summary: 'Choosing every pivot, checking the old ones, and trusting them.',
    question: 'What does it cost to check the old pivots, beside choosing new ones or not looking at all?',
    paper: 'The checked factorization is meant to be nearly as fast as the unchecked one, and as safe as pivoting.',
  },
  repivoting: {
    title: 'Calls that re-pivot',
    summary: '100 checked calls, of which 3, 5 or 10 fail at a random row.',
    question: 'How much does the mean time of a call grow when some calls have to choose new pivots?',
    paper: 'With 10 % of calls re-pivoting, the lead over other solvers fell by about 20 %.',
  },
};
