package org.circuitlu.inspect;

/**
 * The rows of a levelized EGraph or ETree. Rows of one level do not depend on each other.
 *
 * @param levelOfRow each row's level, from 0
 * @param sizes the number of rows in each level
 * @param firstPipelineLevel where the paper's rule ends cluster mode for the solver's threads and α
 * @param criticalPathFlops the flops of the rows on the costliest chain of dependencies
 */
public record Levels(int[] levelOfRow, int[] sizes, int firstPipelineLevel, long criticalPathFlops) {}
