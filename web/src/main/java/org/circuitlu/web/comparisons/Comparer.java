package org.circuitlu.web.comparisons;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.circuitlu.web.comparisons.Comparison.ComparedRun;
import org.circuitlu.web.comparisons.Comparison.Difference;
import org.circuitlu.web.comparisons.Comparison.FigureChanges;
import org.circuitlu.web.engine.measure.Findings;
import org.circuitlu.web.engine.report.Machine;
import org.circuitlu.web.engine.report.RunReport;
import org.circuitlu.web.engine.report.RunReport.Failure;
import org.circuitlu.web.engine.report.RunReport.OrderingChoice;
import org.circuitlu.web.matrices.StoredMatrix;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/** Works out a comparison from the runs' reports. */
final class Comparer {
    record Subject(long id, String name, StoredMatrix matrix, RunReport report) {}

    private final List<Subject> subjects;

    /** The first subject is the baseline. */
    Comparer(List<Subject> subjects) {
        this.subjects = subjects;
    }

    Comparison compare() {
        List<ComparedRun> runs = subjects.stream()
                .map(run -> new ComparedRun(
                        run.id(), run.name(), run.matrix().id(), run.matrix().name()))
                .toList();
        List<Long> disturbed = subjects.stream()
                .filter(run -> Findings.disturbed(run.report()))
                .map(Subject::id)
                .toList();
        return new Comparison(runs, warnings(), options(), circumstances(), figures(), disturbed);
    }

    private List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (differs(run -> run.matrix().patternHash())) {
            warnings.add("These runs are on different matrices, so a change may be due to the matrix"
                    + " and not to the options.");
        } else if (differs(run -> run.matrix().contentHash())) {
            warnings.add("These runs are on different matrices with one pattern. Other values can mean another"
                    + " matching, other pivots and another error.");
        }
        if (differs(run -> hardware(run.report().machine()))) {
            warnings.add("These runs were timed on different machines, so their times cannot be compared directly.");
        } else if (differs(run -> software(run.report().machine()))) {
            warnings.add("These runs were timed with different releases of Java or CircuitLU, which can change times.");
        }
        for (Subject run : subjects) {
            Failure failure = run.report().failure();
            if (failure != null) {
                warnings.add("Run " + run.id() + " failed, so some of its figures are missing. " + failure.message());
            }
        }
        return warnings;
    }

    private List<Difference> options() {
        Set<String> names = new LinkedHashSet<>();
        subjects.forEach(run -> optionsOf(run).keySet().forEach(name -> names.add(name.toString())));
        List<Difference> differences = new ArrayList<>();
        for (String name : names) {
            addIfDifferent(differences, name, run -> brief(optionsOf(run).get(name)));
        }
        return differences;
    }

    private List<Difference> circumstances() {
        List<Difference> differences = new ArrayList<>();
        addIfDifferent(differences, "matrix", run -> run.matrix().name());
        addIfDifferent(differences, "orderingChosen", run -> {
            OrderingChoice ordering = run.report().ordering();
            return ordering == null ? null : ordering.chosen();
        });
        addIfDifferent(differences, "kernelUsed", run -> run.report().kernel());
        addIfDifferent(differences, "machine", run -> hardware(run.report().machine()));
        addIfDifferent(differences, "software", run -> software(run.report().machine()));
        return differences;
    }

    private List<FigureChanges> figures() {
        List<FigureChanges> figures = new ArrayList<>();
        for (Figure figure : Figure.values()) {
            List<@Nullable Reading> readings = new ArrayList<>();
            subjects.forEach(run -> readings.add(figure.of(run.report())));
            if (readings.stream().anyMatch(Objects::nonNull)) {
                figures.add(
                        new FigureChanges(figure.key(), figure.label(), figure.unit(), Change.againstFirst(readings)));
            }
        }
        return figures;
    }

    private void addIfDifferent(List<Difference> differences, String name, Function<Subject, @Nullable Object> value) {
        if (differs(value)) {
            differences.add(new Difference(name, values(value)));
        }
    }

    private boolean differs(Function<Subject, @Nullable Object> value) {
        return new HashSet<>(values(value)).size() > 1;
    }

    private List<@Nullable Object> values(Function<Subject, @Nullable Object> value) {
        List<@Nullable Object> values = new ArrayList<>();
        subjects.forEach(run -> values.add(value.apply(run)));
        return values;
    }

    private static Map<?, ?> optionsOf(Subject run) {
        return JsonMapper.shared().convertValue(run.report().options(), Map.class);
    }

    /** A permutation can have a million numbers, so it is named by its hash. */
    private static @Nullable Object brief(@Nullable Object option) {
        return option instanceof List<?> list ? "given (" + Integer.toHexString(list.hashCode()) + ")" : option;
    }

    private static String hardware(Machine machine) {
        return machine.processor() + ", " + machine.cores() + " cores, " + machine.system();
    }

    private static String software(Machine machine) {
        return "CircuitLU " + machine.version() + ", " + machine.java();
    }
}
