package org.circuitlu.web.exercises;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.circuitlu.web.lessons.Lesson;
import org.circuitlu.web.lessons.storyboard.Recording;
import org.circuitlu.web.lessons.storyboard.SmallFactors;
import org.circuitlu.web.lessons.storyboard.SmallMatrix;

/** One question on one matrix. Its solution is read from the real solver. */
public abstract class Exercise {
    /**
     * How an answer stands, with the reason for its first mistake.
     *
     * @param settings those of the lesson that shows it
     * @param showsWhy true of the steps of that lesson's recording that do; the first is linked
     */
    record Verdict(
            boolean correct,
            String explanation,
            Map<String, Integer> settings,
            BiPredicate<Recording, Integer> showsWhy) {
        Verdict(boolean correct, String explanation, BiPredicate<Recording, Integer> showsWhy) {
            this(correct, explanation, Map.of(), showsWhy);
        }
    }

    final SmallFactors lu;

    Exercise(SmallFactors lu) {
        this.lu = lu;
    }

    public abstract Task task();

    public abstract Answer solution();

    /** The solution in words, counted from 1. */
    public abstract String solutionText();

    /** Refuses an answer of the wrong shape, which then does not count as a try. */
    abstract Verdict judge(Answer answer);

    public final Marking mark(Answer answer) {
        Verdict verdict = judge(answer);
        // Only the field that was checked is kept, since the marking may be stored.
        Answer solution = solution();
        Answer given = new Answer(
                solution.places() == null ? null : answer.places(),
                solution.numbers() == null ? null : answer.numbers(),
                solution.lanes() == null ? null : answer.lanes());
        return new Marking(verdict.correct, verdict.explanation, link(verdict), given, solution, solutionText());
    }

    /** A pattern with so many entries off its diagonal, and values for which the diagonal pivots pass. */
    static SmallFactors scattered(Random random, int size, int offDiagonal) {
        BitSet places = new BitSet();
        while (places.cardinality() < offDiagonal) {
            int place = random.nextInt(size * size);
            places.set(place, place / size != place % size);
        }
        return SmallFactors.analyzed(
                SmallMatrix.joining(size, (i, j) -> places.get(i * size + j)), SmallFactors.AS_TYPED);
    }

    static boolean isOverview(Recording recording, int step) {
        return step == recording.overview();
    }

    static String numbers(int[] zeroBased) {
        return Arrays.stream(zeroBased).mapToObj(k -> String.valueOf(k + 1)).collect(Collectors.joining(", "));
    }

    private String link(Verdict verdict) {
        String lesson = task().kind().lesson();
        Map<String, Double> settings = new HashMap<>();
        StringBuilder query = new StringBuilder();
        new TreeMap<>(verdict.settings).forEach((name, value) -> {
            settings.put(name, (double) value);
            query.append(name).append('=').append(value).append('&');
        });
        Recording recording = Lesson.named(lesson).recordOn(lu.matrix, settings);
        int step = IntStream.range(0, recording.steps().size())
                .filter(k -> verdict.showsWhy.test(recording, k))
                .findFirst()
                .orElse(recording.overview());
        return "/learn/" + lesson + "?" + query + "step=" + (step + 1) + lu.matrix.fragment();
    }
}
