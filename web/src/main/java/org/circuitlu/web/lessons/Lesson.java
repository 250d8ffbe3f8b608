package org.circuitlu.web.lessons;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.circuitlu.web.ground.http.BadRequestException;
import org.circuitlu.web.ground.http.NotFoundException;
import org.circuitlu.web.lessons.storyboard.Control;
import org.circuitlu.web.lessons.storyboard.Recording;
import org.circuitlu.web.lessons.storyboard.SmallMatrix;

/**
 * A lesson of the course.
 *
 * @param name its part of the URL
 * @param example the name of the matrix that it starts on
 * @param simulator what the schedule simulator below it starts on; empty for none
 */
public record Lesson(
        int number,
        String name,
        String title,
        String summary,
        String example,
        List<Control> controls,
        String simulator,
        BiFunction<SmallMatrix, Map<String, Double>, Recording> recorder) {

    static final List<Lesson> ALL = List.of(
            new Lesson(
                    1,
                    "up-looking",
                    "Up-looking LU",
                    "Factor a matrix row by row, and see where fill comes from.",
                    "paper",
                    List.of(),
                    "",
                    (matrix, settings) -> new UpLookingLesson(matrix).record()),
            new Lesson(
                    2,
                    "ordering",
                    "Matching and ordering",
                    "Why an arrow matrix fills or does not, and how dissection cuts a mesh.",
                    "arrow",
                    List.of(OrderingLesson.THREADS),
                    "",
                    (matrix, settings) -> new OrderingLesson(matrix, settings).record()),
            new Lesson(
                    3,
                    "graphs",
                    "The EGraph and the ETree",
                    "The exact dependencies between rows, against a bound that holds for any pivots.",
                    "paper",
                    List.of(GraphsLesson.THREADS),
                    "etree",
                    (matrix, settings) -> new GraphsLesson(matrix, settings).record()),
            new Lesson(
                    4,
                    "scheduling",
                    "Cluster and pipeline",
                    "Two ways to share rows among threads, and the level that divides them.",
                    "hubs",
                    List.of(Control.THREADS, Control.ALPHA, Control.BARRIER, ModesLesson.CLAIM),
                    "egraph",
                    (matrix, settings) -> new ModesLesson(matrix, settings).record()),
            new Lesson(
                    5,
                    "repivoting",
                    "A pivot fails",
                    "How a reused pivot spoils the answer, and how a check catches it and redoes only a few rows.",
                    "tiny-pivot",
                    List.of(RepivotLesson.THREADS, Control.ALPHA, RepivotLesson.WEAKEN),
                    "",
                    (matrix, settings) -> new RepivotLesson(matrix, settings).record()),
            new Lesson(
                    6,
                    "solving",
                    "The triangular solve",
                    "Rectangles in parallel, triangles in sequence, and what Amdahl's law says of more slices.",
                    "many-hubs",
                    List.of(Control.THREADS, SolveLesson.SLICES, SolveLesson.DENSE_PERCENT, SolveLesson.BARRIER),
                    "solve",
                    (matrix, settings) -> new SolveLesson(matrix, settings).record()),
            new Lesson(
                    7,
                    "growth",
                    "Growth and recovery",
                    "Every pivot passes and the answer is still wrong: why, and how the solver recovers.",
                    "ring",
                    List.of(GrowthLesson.THRESHOLD),
                    "",
                    (matrix, settings) -> new GrowthLesson(matrix, settings).record()));

    public static Lesson named(String name) {
        return ALL.stream()
                .filter(lesson -> lesson.name.equals(name))
                .findFirst()
                .orElseThrow(() -> new NotFoundException("There is no lesson named " + name + "."));
    }

    public Recording recordOn(SmallMatrix matrix, Map<String, Double> settings) {
        for (String setting : settings.keySet()) {
            if (controls.stream().noneMatch(control -> control.name().equals(setting))) {
                throw new BadRequestException("The lesson " + name + " has no setting '" + setting + "'.");
            }
        }
        return recorder.apply(matrix, settings);
    }
}
