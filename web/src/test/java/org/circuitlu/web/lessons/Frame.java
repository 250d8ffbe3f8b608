package org.circuitlu.web.lessons;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitlu.web.lessons.storyboard.Recording;
import org.circuitlu.web.lessons.storyboard.Recording.Cell;
import org.circuitlu.web.lessons.storyboard.Recording.Graph;
import org.circuitlu.web.lessons.storyboard.Recording.Region;
import org.circuitlu.web.lessons.storyboard.Recording.RowState;
import org.circuitlu.web.lessons.storyboard.Recording.Span;
import org.circuitlu.web.lessons.storyboard.Recording.Step;
import org.circuitlu.web.lessons.storyboard.Recording.Timed;
import org.circuitlu.web.lessons.storyboard.SmallMatrix;

/** One step as a reader sees it: the sentence, and what can be counted in the pictures beside it. */
record Frame(Recording recording, int index) {
    static List<Frame> of(String lesson, SmallMatrix matrix, Map<String, Double> settings) {
        Recording recording = Lesson.named(lesson).recordOn(matrix, settings);
        return IntStream.range(0, recording.steps().size())
                .mapToObj(index -> new Frame(recording, index))
                .toList();
    }

    /** As the lesson opens. */
    static List<Frame> of(String lesson) {
        return of(lesson, Examples.named(Lesson.named(lesson).example()), Map.of());
    }

    static Frame saying(List<Frame> frames, String text) {
        return frames.stream()
                .filter(frame -> frame.text().contains(text))
                .findFirst()
                .orElseThrow(() -> new AssertionError("No step says: " + text));
    }

    Step step() {
        return recording.steps().get(index);
    }

    String text() {
        return step().text();
    }

    /** The number where the phrase has a #, if the sentence has the phrase. */
    Optional<Double> number(String phrase) {
        Matcher found = Pattern.compile(phrase.replace("#", "(no|−?\\d+(?:\\.\\d+)?(?:e−?\\d+)?)"))
                .matcher(text());
        return found.find() ? Optional.of(parse(found.group(1))) : Optional.empty();
    }

    static double parse(String number) {
        return number.equals("no") ? 0 : Double.parseDouble(number.replace('−', '-'));
    }

    List<Cell> cells() {
        Map<List<Integer>, Cell> last = new HashMap<>();
        shown(recording.grids().get(step().pictures().grid()).cells())
                .forEach(cell -> last.put(List.of(cell.row(), cell.column()), cell));
        return List.copyOf(last.values());
    }

    long fill() {
        return cells().stream().filter(Cell::fill).count();
    }

    List<Region> regions() {
        return shown(recording.grids().get(step().pictures().grid()).regions()).toList();
    }

    Graph graph() {
        return recording.graphs().get(step().pictures().graph());
    }

    long levels() {
        return Arrays.stream(graph().levels()).distinct().count();
    }

    long rowsThatAre(RowState state) {
        return Collections.frequency(step().rows(), state);
    }

    List<Span> spans() {
        return recording.lanes().get(step().pictures().lanes()).spans();
    }

    long end() {
        return spans().stream().mapToLong(Span::end).max().orElseThrow();
    }

    /** The length of all bars of these kinds, on the threads that pass. */
    long length(IntPredicate thread, Span.Kind... kinds) {
        return spans().stream()
                .filter(span -> thread.test(span.thread()) && List.of(kinds).contains(span.kind()))
                .mapToLong(span -> span.end() - span.start())
                .sum();
    }

    private <T> Stream<T> shown(List<Timed<T>> parts) {
        return parts.stream().filter(part -> part.since() <= index).map(Timed::item);
    }
}
