// The experiments in words, and what the paper found in those that it made.

/** @type {Record<string, {title: string, summary: string, question: string, paper?: string}>} */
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
  presets: {
    title: 'The paper against fast',
    summary: 'The published method, and the same with all additions.',
    question: 'What do all additions of the fast preset buy together?',
  },
  additions: {
    title: 'What each addition buys',
    summary: 'The paper’s method with one addition at a time, and with all.',
    question: 'What does each addition buy by itself? Some pay only together, so the gains need not multiply to that of the fast preset.',
  },
  alpha: {
    title: 'Sweep of α',
    summary: 'From cluster mode alone to an ever earlier pipeline.',
    question: 'The pipeline starts at the first level with fewer than α × threads tasks. When should that be? Every run is on several threads.',
  },
  slices: {
    title: 'Sweep of m',
    summary: '1 to 32 slices in the paper’s solve.',
    question: 'More slices leave less to one thread, but need more barriers. Every run uses the paper’s solve on several threads, with no least size for the dense block.',
  },
  threshold: {
    title: 'Sweep of ε',
    summary: 'Pivot thresholds from 0.001 to 1.',
    question: 'A stricter threshold takes larger pivots. What does that cost in fill and time, and what does it buy in accuracy?',
  },
};
