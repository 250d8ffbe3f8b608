// The list of runs.

import { showStoredList } from '../jobs/stored-list.js';
import { find } from '../shared/dom.js';
import { getParam, setParams } from '../shared/url-state.js';
import { RUN_COLUMNS } from './run-table.js';

const allMatrices = find('#all-matrices', HTMLButtonElement);

const restart = await showStoredList({
  noun: 'run',
  columns: RUN_COLUMNS,
  filters: ['matrix'],
  deletion: 'The matrices stay.',
  onShown(runs, nothingStored) {
    find('#no-runs', HTMLElement).hidden = !nothingStored;
    find('#runs', HTMLElement).hidden = nothingStored;
    allMatrices.hidden = !getParam('matrix');
    allMatrices.textContent = `Only ${runs[0]?.matrixName ?? 'one matrix'} ✕`;
  },
});

allMatrices.addEventListener('click', () => {
  setParams({ matrix: null });
  void restart();
});
