package org.circuitlu.web.exercises;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Arrays;
import java.util.List;
import org.circuitlu.web.ground.http.BadRequestException;
import org.circuitlu.web.lessons.storyboard.Recording.Place;
import org.jspecify.annotations.Nullable;

/** An answer has the one field that its kind of exercise reads. Rows, columns and levels count from 0. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Answer(
        @Schema(description = "fill: the places of the fill") @Nullable
        List<Place> places,

        @Schema(
                description =
                        "levels: each row's level. etree: each row's parent, or -1. restart: the rows. cuts: P0 to Pm")
        int @Nullable [] numbers,

        @Schema(description = "lanes: each thread's rows, in order")
        int @Nullable [][] lanes) {

    static Answer of(int... numbers) {
        return new Answer(null, numbers, null);
    }

    /** The numbers, which must all lie from {@code least} to {@code most}; so many of them, unless that is -1. */
    int[] checkedNumbers(int count, int least, int most) {
        if (numbers == null
                || (count < 0 ? numbers.length > most + 1 : numbers.length != count)
                || Arrays.stream(numbers).anyMatch(number -> number < least || number > most)) {
            throw new BadRequestException("The answer needs 'numbers': " + (count < 0 ? "up to " + (most + 1) : count)
                    + " of them, from " + least + " to " + most + ".");
        }
        return numbers;
    }
}
