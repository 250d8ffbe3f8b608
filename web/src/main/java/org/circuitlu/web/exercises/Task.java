package org.circuitlu.web.exercises;

import java.util.List;
import java.util.function.BiPredicate;
import org.circuitlu.web.lessons.storyboard.Recording.Place;
import org.circuitlu.web.lessons.storyboard.SmallFactors;
import org.jspecify.annotations.Nullable;

/**
 * An exercise as it is set. It holds nothing of the answer. Rows and columns count from 0.
 *
 * @param entries the pattern to show
 * @param fill shown with it, unless the fill is what is asked or plays no part
 * @param slices m, for cuts
 */
public record Task(
        ExerciseKind kind,
        String title,
        String text,
        int size,
        List<Place> entries,
        List<Place> fill,
        @Nullable Integer slices,
        @Nullable Stopped stopped,
        @Nullable Workload workload) {

    /** The ETree, and how a failed pivot has left its rows. */
    public record Stopped(int[] parents, int failed, int[] unfinished) {}

    /** Each row's cost and the rows that it needs, and the scheduler's time for them. */
    public record Workload(int threads, long[] costs, int[][] needs, long schedulerTime) {}

    static Task of(ExerciseKind kind, String text, SmallFactors lu, List<Place> fill) {
        return new Task(
                kind,
                kind.title(),
                text,
                lu.size,
                places(lu, (i, j) -> lu.has(i, j) && !lu.isFill(i, j)),
                fill,
                null,
                null,
                null);
    }

    static List<Place> places(SmallFactors lu, BiPredicate<Integer, Integer> which) {
        return lu.rows()
                .boxed()
                .flatMap(i -> lu.rows().filter(j -> which.test(i, j)).mapToObj(j -> new Place(i, j)))
                .toList();
    }

    Task with(Stopped given) {
        return new Task(kind, title, text, size, entries, fill, slices, given, workload);
    }

    Task with(Workload given) {
        return new Task(kind, title, text, size, entries, fill, slices, stopped, given);
    }
}
