package org.circuitlu.web.exercises;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.circuitlu.web.ground.http.BadRequestException;
import org.circuitlu.web.lessons.Lesson;
import org.circuitlu.web.lessons.storyboard.Recording;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.json.JsonMapper;

class ExercisesTest {
    private static final int SEEDS = 1000;
    private static final JsonMapper JSON = JsonMapper.shared();

    @ParameterizedTest
    @EnumSource(ExerciseKind.class)
    void agreesWithBruteForceAndMarksAMistakeWrong(ExerciseKind kind) {
        Random random = new Random(17);
        Set<List<Recording.Place>> matrices = new HashSet<>();
        for (int seed = 0; seed < SEEDS; seed++) {
            Exercise exercise = kind.pose(seed);
            Task task = exercise.task();
            BruteForce brute = new BruteForce(task);
            Answer right = brute.solve();
            String where = kind + " " + seed;
            matrices.add(task.entries());

            assertTrue(exercise.judge(right).correct(), where);
            if (kind == ExerciseKind.LANES) {
                assertArrayEquals(brute.needs(), task.workload().needs(), where);
                assertEquals(
                        brute.time(right.lanes()),
                        brute.time(exercise.solution().lanes()),
                        where);
                assertTrue(brute.levelByLevel().contains(task.workload().schedulerTime()), where);
                checkRandomLanes(exercise, brute, random);
            } else {
                assertEquals(JSON.writeValueAsString(right), JSON.writeValueAsString(exercise.solution()), where);
                assertFalse(exercise.judge(brute.blunder(random)).correct(), where);
            }
            if (kind == ExerciseKind.RESTART) {
                assertArrayEquals(brute.parents(), task.stopped().parents(), where);
            }
            if (!task.fill().isEmpty()) {
                assertEquals(brute.fill(), task.fill(), where);
            }
        }
        assertTrue(matrices.size() >= SEEDS - 2, matrices.size() + " different matrices");
    }

    private static void checkRandomLanes(Exercise exercise, BruteForce brute, Random random) {
        Task task = exercise.task();
        assertFalse(exercise.judge(new Answer(null, null, new int[][] {
                    IntStream.range(0, task.size()).toArray(), {}
                }))
                .correct());
        for (int attempt = 0; attempt < 8; attempt++) {
            List<Integer> rows =
                    new ArrayList<>(IntStream.range(0, task.size()).boxed().toList());
            Collections.swap(rows, random.nextInt(task.size()), random.nextInt(task.size()));
            int split = random.nextInt(1 << task.size());
            int[][] lanes = IntStream.range(0, 2)
                    .mapToObj(thread -> rows.stream()
                            .filter(row -> (split >> row & 1) == thread)
                            .mapToInt(row -> row)
                            .toArray())
                    .toArray(int[][]::new);
            long time = brute.time(lanes);
            Exercise.Verdict verdict = exercise.judge(new Answer(null, null, lanes));
            assertEquals(time <= task.workload().schedulerTime(), verdict.correct());
            assertTrue(
                    verdict.explanation()
                            .startsWith(
                                    time == Long.MAX_VALUE ? "These lanes never end" : "Your lanes take " + time + " "),
                    verdict.explanation());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fill    | this is fill,pivot\\.,U gets the rest
            levels  | belongs to level,The EGraph has
            etree   | So the parent of row,Each dashed edge
            lanes   | the rows take
            restart | So the solver restarts
            cuts    | begins below row P0,L is cut into
            """)
    void aMistakeLinksToTheStepThatShowsIt(String kind, String sentences) {
        Random random = new Random(3);
        for (int seed = 0; seed < 15; seed++) {
            Exercise exercise = ExerciseKind.of(kind).pose(seed);
            Marking marking = exercise.mark(new BruteForce(exercise.task()).blunder(random));
            URI link = URI.create(marking.lesson());
            Map<String, Double> settings = new HashMap<>();
            for (String pair : link.getQuery().split("&")) {
                settings.put(pair.split("=")[0], Double.valueOf(pair.split("=")[1]));
            }
            int step = settings.remove("step").intValue() - 1;
            String text = Lesson.named(link.getPath().substring("/learn/".length()))
                    .recordOn(exercise.lu.matrix, settings)
                    .steps()
                    .get(step)
                    .text();
            assertTrue(
                    Pattern.compile(sentences.replace(',', '|')).matcher(text).find(),
                    marking.explanation() + " links to " + text);
            if (kind.equals("lanes")) {
                assertTrue(text.contains("take " + exercise.task().workload().schedulerTime() + " cycles"), text);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(ExerciseKind.class)
    void anAnswerOfTheWrongShapeIsRefused(ExerciseKind kind) {
        Exercise exercise = kind.pose(1);
        for (Answer answer : List.of(
                new Answer(null, null, null),
                new Answer(List.of(new Recording.Place(0, 99)), new int[] {99}, new int[][] {{0, 0}, null}))) {
            assertThrows(BadRequestException.class, () -> exercise.mark(answer));
        }
    }
}
