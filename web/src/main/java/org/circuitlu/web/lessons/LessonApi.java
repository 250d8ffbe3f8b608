package org.circuitlu.web.lessons;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.circuitlu.SparseLu;
import org.circuitlu.inspect.Phase;
import org.circuitlu.io.MatrixFile;
import org.circuitlu.io.MatrixFormatException;
import org.circuitlu.web.engine.intake.Intake;
import org.circuitlu.web.engine.intake.IntakeLimits;
import org.circuitlu.web.ground.http.BadRequestException;
import org.circuitlu.web.ground.http.TooLargeException;
import org.circuitlu.web.lessons.storyboard.Control;
import org.circuitlu.web.lessons.storyboard.Recording;
import org.circuitlu.web.lessons.storyboard.SmallFactors;
import org.circuitlu.web.lessons.storyboard.SmallMatrix;
import org.circuitlu.web.schedules.Calibration;
import org.circuitlu.web.schedules.ScheduleModel;
import org.circuitlu.web.schedules.ScheduleQuery;
import org.circuitlu.web.schedules.ScheduleStudy;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartFile;

/** Records lessons on the request's own thread: a small matrix takes milliseconds, and nothing is stored. */
@Tag(name = "Lessons")
@RestController
@RequestMapping("/api/lessons")
class LessonApi {
    /** Wide enough that a somewhat larger matrix is refused by its size, and narrow enough to be read at once. */
    private static final Intake SMALL_FILES = new Intake(new IntakeLimits(4 << 20, 4, 100_000, 200_000));

    record LessonRequest(
            @Nullable SmallMatrix matrix, @Nullable Map<String, Double> settings) {}

    record Upload(SmallMatrix matrix, List<String> notes) {}

    @Operation(summary = "List the example matrices")
    @GetMapping("/examples")
    List<Examples.Example> examples() {
        return Examples.ALL;
    }

    @Operation(summary = "Record a lesson's steps on a matrix of up to 32 rows, or on its own example")
    @PostMapping("/{name}/steps")
    Recording steps(@PathVariable String name, @RequestBody LessonRequest request) {
        Lesson lesson = Lesson.named(name);
        return lesson.recordOn(
                Objects.requireNonNullElseGet(request.matrix, () -> Examples.named(lesson.example())),
                Objects.requireNonNullElse(request.settings, Map.of()));
    }

    @Operation(summary = "Simulate the schedule of a matrix of up to 32 rows, factored as it is typed")
    @PostMapping("/schedule")
    ScheduleStudy.Result schedule(@RequestBody SmallMatrix matrix, @ParameterObject ScheduleQuery query) {
        Control barrier = query.phase() == Phase.SOLVE ? SolveLesson.BARRIER : Control.BARRIER;
        Calibration calibration = Calibration.nominal(
                "So small a matrix is factored before a second thread wakes up, so there is nothing to measure.",
                barrier.initial());
        try (SparseLu lu = SmallFactors.factorAsTyped(matrix)) {
            return new ScheduleStudy(ScheduleModel.capture(lu.inspect(), SmallFactors.AS_TYPED), query, calibration)
                    .result();
        }
    }

    @Operation(summary = "Read a small matrix file for the lessons, without storing it")
    @PostMapping(path = "/matrix", consumes = MediaType.MULTIPART_FORM_DATA_VALUE)
    Upload read(@RequestParam MultipartFile file) throws IOException {
        MatrixFile read;
        try (InputStream in = file.getInputStream()) {
            read = SMALL_FILES.readMatrix(in, Objects.requireNonNullElse(file.getOriginalFilename(), "The file"));
        } catch (MatrixFormatException refused) {
            if (refused.kind() != MatrixFormatException.Kind.TOO_LARGE) {
                throw refused;
            }
            throw new TooLargeException("The lessons take up to " + SmallMatrix.MAX_SIZE
                    + " rows, and this file holds far more. It can be run from the Matrices page.");
        }
        List<String> notes = new ArrayList<>(read.notes());
        if (!read.matrix().hasValues()) {
            notes.add("The file has no values, so it got −1 off the diagonal and a dominant diagonal.");
        }
        try {
            return new Upload(SmallMatrix.of(read.matrix()), notes);
        } catch (IllegalArgumentException unfit) {
            throw new BadRequestException(String.valueOf(unfit.getMessage()));
        }
    }
}
