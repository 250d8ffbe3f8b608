package org.circuitlu.inspect;

/**
 * The tasks that the scheduler hands out, in rising row order, with their dependencies.
 *
 * @param firstRow task t is rows {@code firstRow[t] .. firstRow[t + 1] - 1}
 * @param cost each task's work by the solver's cost model, in about processor cycles
 * @param dependencyStart task t waits for {@code dependencies[dependencyStart[t] .. dependencyStart[t + 1] - 1]}
 * @param dependencies earlier tasks, in the order in which each task needs them
 * @param costBefore for each dependency, the part of the task's cost that can be done before it is needed
 * @param claimed whether threads claim the tasks of a cluster level, costliest first, instead of taking even shares
 * @param pipelineByRow whether the pipeline takes its tasks in row order instead of level order
 */
public record TaskGraph(
        int[] firstRow,
        long[] cost,
        int[] dependencyStart,
        int[] dependencies,
        long[] costBefore,
        boolean claimed,
        boolean pipelineByRow) {}
