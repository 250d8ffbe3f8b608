package org.circuitlu.app.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The results as text for people. */
final class Tables {
    private final List<Result> results;
    private final StringBuilder text = new StringBuilder();

    /** A missing figure is NaN. A column of ratios gets its geometric mean below it. */
    private record Column(String title, Function<Result, String> cell, String mean) {}

    private Tables(List<Result> results) {
        this.results = results;
    }

    static String of(List<Result> results, List<Call> calls) {
        Tables tables = new Tables(results);
        tables.factors();
        tables.times(calls);
        if (results.stream().anyMatch(result -> result.peerFactors() != null)) {
            tables.ratios(calls);
        }
        tables.threads(calls);
        tables.repivots();
        tables.memory();
        return tables.text.toString();
    }

    private void factors() {
        List<Column> columns = new ArrayList<>(List.of(
                new Column("rows", r -> String.valueOf(r.rows()), ""),
                new Column("ordering", Result::ordering, ""),
                new Column("kernel", Result::kernel, ""),
                plain("entries", "%.0f", r -> r.factors().entries()),
                plain("flops", "%.3e", r -> r.factors().flops()),
                plain("error", "%.1e", r -> r.factors().backwardError())));
        if (results.stream().anyMatch(result -> result.peerFactors() != null)) {
            columns.add(plain("peer entries", "%.0f", r -> ofPeer(r, Result.Factorization::entries)));
            columns.add(plain("peer flops", "%.3e", r -> ofPeer(r, Result.Factorization::flops)));
            columns.add(plain("peer error", "%.1e", r -> ofPeer(r, Result.Factorization::backwardError)));
        }
        table("Factors, and the backward error without refinement", columns);
    }

    private void times(List<Call> calls) {
        List<Column> columns = new ArrayList<>();
        calls.forEach(call ->
                columns.add(new Column(call.label, r -> time(r.times().get(call.label)), "")));
        if (calls.contains(Call.REFACTOR)) {
            columns.add(plain("GFLOP/s", "%.1f", r -> r.factors().flops() / ours(r, Call.REFACTOR)));
        }
        table("Milliseconds a call: median (interquartile range). One thread; /N as many as help", columns);
    }

    private void ratios(List<Call> calls) {
        List<Column> columns = new ArrayList<>();
        calls.forEach(call -> columns.add(ratio(call.label, r -> theirs(r, call) / ours(r, call))));
        if (calls.contains(Call.REFACTOR)) {
            columns.add(plain(
                    "peer GFLOP/s", "%.1f", r -> ofPeer(r, Result.Factorization::flops) / theirs(r, Call.REFACTOR)));
        }
        table("The peer's time over ours; factor is set against the peer's refactor", columns);
    }

    private void threads(List<Call> calls) {
        List<Column> columns = calls.stream()
                .filter(call -> call.isThreaded() && calls.contains(call.alone()))
                .map(call -> ratio(call.label, r -> ours(r, call.alone()) / ours(r, call)))
                .toList();
        if (!columns.isEmpty()) {
            table("The time on one thread over that on as many as help", columns);
        }
    }

    private void memory() {
        if (results.stream().anyMatch(result -> result.memory() != null)) {
            table(
                    "Kilobytes of a solver on one thread, with its plans",
                    List.of(
                            plain("counted", "%.0f", r -> kilobytes(r, Result.Memory::countedBytes)),
                            plain("held", "%.0f", r -> kilobytes(r, Result.Memory::heldBytes)),
                            plain("peer", "%.0f", r -> kilobytes(r, Result.Memory::peerBytes)),
                            ratio(
                                    "held over peer",
                                    r -> kilobytes(r, Result.Memory::heldBytes)
                                            / kilobytes(r, Result.Memory::peerBytes))));
        }
    }

    private static double kilobytes(Result result, ToDoubleFunction<Result.Memory> bytes) {
        Result.Memory memory = result.memory();
        return memory == null || bytes.applyAsDouble(memory) <= 0 ? Double.NaN : bytes.applyAsDouble(memory) / 1e3;
    }

    private void repivots() {
        List<Column> columns = results.stream()
                .flatMap(result -> result.repivotSlowdown().keySet().stream())
                .distinct()
                .sorted()
                .map(percent -> ratio(percent + " %", r -> r.repivotSlowdown().getOrDefault(percent, Double.NaN)))
                .toList();
        if (!columns.isEmpty()) {
            table("Mean time of factor when this share of calls re-pivots, over that when none does", columns);
        }
    }

    private void table(String title, List<Column> columns) {
        List<List<String>> lines = new ArrayList<>();
        lines.add(line("matrix", columns, Column::title));
        results.forEach(result -> lines.add(line(result.matrix(), columns, column -> column.cell.apply(result))));
        if (columns.stream().anyMatch(column -> !column.mean.isEmpty())) {
            lines.add(line("geometric mean", columns, Column::mean));
        }
        int[] widths = new int[columns.size() + 1];
        lines.forEach(line ->
                Arrays.setAll(widths, c -> Math.max(widths[c], line.get(c).length())));
        text.append('\n').append(title).append('\n');
        for (List<String> line : lines) {
            for (int c = 0; c < widths.length; c++) {
                text.append(format(c == 0 ? "%-" + widths[c] + "s" : "  %" + widths[c] + "s", line.get(c)));
            }
            text.append('\n');
        }
    }

    private static List<String> line(String first, List<Column> columns, Function<Column, String> cell) {
        List<String> line = new ArrayList<>(List.of(first));
        columns.stream().map(cell).forEach(line::add);
        return line;
    }

    private static Column plain(String title, String pattern, ToDoubleFunction<Result> figure) {
        return new Column(title, r -> number(pattern, figure.applyAsDouble(r)), "");
    }

    private Column ratio(String title, ToDoubleFunction<Result> figure) {
        double meanLog = results.stream()
                .mapToDouble(figure)
                .filter(Double::isFinite)
                .map(Math::log)
                .average()
                .orElse(Double.NaN);
        return new Column(title, r -> number("%.2f", figure.applyAsDouble(r)), number("%.2f", Math.exp(meanLog)));
    }

    private static double ours(Result result, Call call) {
        Result.Timing timing = result.times().get(call.label);
        return timing == null ? Double.NaN : timing.nanos();
    }

    private static double theirs(Result result, Call call) {
        Result.Timing timing = result.peerTimes().get(call.peerCall);
        return timing == null ? Double.NaN : timing.nanos();
    }

    private static double ofPeer(Result result, ToDoubleFunction<Result.Factorization> figure) {
        Result.Factorization factors = result.peerFactors();
        return factors == null ? Double.NaN : figure.applyAsDouble(factors);
    }

    private static String time(Result.@Nullable Timing timing) {
        return timing == null ? "-" : format("%.4g (%2.0f%%)", timing.nanos() / 1e6, 100 * timing.spread());
    }

    private static String number(String pattern, double figure) {
        return Double.isNaN(figure) ? "-" : format(pattern, figure);
    }

    private static String format(String pattern, Object... arguments) {
        return String.format(Locale.ROOT, pattern, arguments);
    }
}
