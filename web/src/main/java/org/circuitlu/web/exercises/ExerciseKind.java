package org.circuitlu.web.exercises;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.circuitlu.web.engine.EnumNames;
import org.circuitlu.web.ground.http.BadRequestException;

/** The kinds of exercise, in the order of the course. Their names are stored, and stand in addresses. */
public enum ExerciseKind {
    FILL("Mark the fill", "up-looking", FillExercise::draw),
    LEVELS("Sort rows into levels", "graphs", LevelsExercise::draw),
    ETREE("Draw the ETree", "graphs", EtreeExercise::draw),
    LANES("Beat the scheduler", "scheduling", LanesExercise::draw),
    RESTART("Name the restart rows", "repivoting", RestartExercise::draw),
    CUTS("Place P0 to Pm", "solving", CutsExercise::draw);

    /** Spreads neighbouring seeds, whose first random numbers would otherwise be alike. */
    private static final long GOLDEN = 0x9E3779B97F4A7C15L;

    private final String title;
    private final String lesson;

    @SuppressWarnings("ImmutableEnumChecker") // A reference to a static method.
    private final Function<Random, Optional<Exercise>> draw;

    ExerciseKind(String title, String lesson, Function<Random, Optional<Exercise>> draw) {
        this.title = title;
        this.lesson = lesson;
        this.draw = draw;
    }

    @JsonCreator
    public static ExerciseKind of(String name) {
        return Arrays.stream(values())
                .filter(kind -> kind.toString().equals(name))
                .findFirst()
                .orElseThrow(() -> new BadRequestException(
                        "'" + name + "' is no kind of exercise. There are " + Arrays.toString(values()) + "."));
    }

    /** Draws matrices until one is worth asking about. The same seed always gives the same exercise. */
    public Exercise pose(long seed) {
        Random random = new Random(seed * GOLDEN + name().hashCode());
        return Stream.generate(() -> draw.apply(random))
                .flatMap(Optional::stream)
                .findFirst()
                .orElseThrow();
    }

    public String title() {
        return title;
    }

    /** The name of the lesson that teaches it. */
    public String lesson() {
        return lesson;
    }

    @JsonValue
    @Override
    public String toString() {
        return EnumNames.of(this);
    }
}
