package org.circuitlu.web.exercises;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import org.circuitlu.web.ground.http.BadRequestException;
import org.circuitlu.web.lessons.storyboard.Phrases;
import org.circuitlu.web.lessons.storyboard.Recording.Place;
import org.circuitlu.web.lessons.storyboard.Recording.RowState;
import org.circuitlu.web.lessons.storyboard.SmallFactors;

/** Where the factors get entries that A has not. */
final class FillExercise extends Exercise {
    private final List<Place> fill;

    private FillExercise(SmallFactors lu) {
        super(lu);
        fill = Task.places(lu, lu::isFill);
    }

    /** Some of the fill must itself come from fill. */
    static Optional<Exercise> draw(Random random) {
        FillExercise drawn = new FillExercise(scattered(random, 7, 10));
        SmallFactors lu = drawn.lu;
        boolean chained = drawn.fill.stream()
                .anyMatch(place -> lu.isFill(place.row(), lu.firstUpdate(place.row(), place.column())));
        return chained && drawn.fill.size() >= 3 && drawn.fill.size() <= 7 ? Optional.of(drawn) : Optional.empty();
    }

    @Override
    public Task task() {
        return Task.of(
                ExerciseKind.FILL,
                "This matrix is factored row by row, with its diagonal entries as the pivots. Mark every place where L or U gets an entry that A does not have.",
                lu,
                List.of());
    }

    @Override
    public Answer solution() {
        return new Answer(fill, null, null);
    }

    @Override
    public String solutionText() {
        return "The fill is at " + fill.stream().map(FillExercise::name).collect(Collectors.joining(", ")) + ".";
    }

    @Override
    Verdict judge(Answer answer) {
        List<Place> marked = answer.places();
        List<Place> all = Task.places(lu, (i, j) -> true);
        if (marked == null
                || marked.size() > all.size()
                || marked.stream().anyMatch(place -> place == null || !all.contains(place))) {
            throw new BadRequestException("The answer needs 'places', each with a row and a column within the matrix.");
        }
        return all.stream()
                .filter(place -> marked.contains(place) != fill.contains(place))
                .findFirst()
                .map(place -> fill.contains(place) ? missed(place) : extra(place))
                .orElseGet(() -> new Verdict(
                        true,
                        "Each row inherits the columns of the rows of U that it subtracts, also of those that only its own fill brings in.",
                        Exercise::isOverview));
    }

    private Verdict missed(Place place) {
        int source = lu.firstUpdate(place.row(), place.column());
        return new Verdict(
                false,
                name(place) + " fills too. Row " + (place.row() + 1) + " has "
                        + (lu.isFill(place.row(), source) ? "fill" : "an entry") + " in " + Phrases.columns(source)
                        + ", so it subtracts " + Phrases.rows(source) + " of U, and that has an entry in "
                        + Phrases.columns(place.column()) + ".",
                (recording, step) -> recording.steps().get(step).marks().contains(place));
    }

    private Verdict extra(Place place) {
        int row = place.row();
        int[] sources = Arrays.stream(lu.dependencies(row))
                .filter(j -> j < place.column())
                .toArray();
        String why = lu.has(row, place.column())
                ? "A has an entry there already."
                : sources.length == 0
                        ? "Row " + (row + 1) + " subtracts no row that could reach that column."
                        : "To the left of it, row " + (row + 1) + " subtracts " + Phrases.rows(sources)
                                + " of U, with nothing in " + Phrases.columns(place.column()) + ".";
        return new Verdict(
                false,
                name(place) + " is no fill. " + why,
                (recording, step) -> recording.steps().get(step).rows().get(row) == RowState.DONE);
    }

    private static String name(Place place) {
        return Phrases.position(place.row(), place.column());
    }
}
