package org.circuitlu.circuit.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A {@code .dc} or {@code .ac} card.
 *
 * @param axes one, or for nested DC sweeps two, of which the first varies faster
 */
public record SweepPlan(boolean ac, List<Axis> axes) {
    /** What is swept: the frequency, the temperature, or a source or resistor by its name. */
    public record Axis(String name, int points, IntToDoubleFunction value) {}

    /** The name of the axis that is the temperature. */
    static final String TEMPERATURE = "temp";

    private static final double MAX_POINTS = 1e7;

    /** The number of solutions. */
    public int points() {
        return axes.stream().mapToInt(Axis::points).reduce(1, (a, b) -> a * b);
    }

    /** The value of one axis at one solution. */
    public double value(int axis, int point) {
        int inner = axes.get(0).points;
        return axes.get(axis).value.applyAsDouble(axis == 0 ? point % inner : point / inner);
    }

    static SweepPlan readAc(CardCursor words) {
        String spacing = words.next("dec, oct or lin");
        Axis axis;
        if (spacing.equals("list")) {
            axis = listed("frequency", words);
        } else if (List.of("dec", "oct", "lin").contains(spacing)) {
            String role = "a number of points, a first frequency and a last one";
            axis = spaced("frequency", spacing, words.value(role), words.value(role), words.value(role), words.card);
        } else {
            throw words.card.refuse(".ac needs dec, oct, lin or list, as in .ac dec 10 1 1meg.");
        }
        words.end();
        if (IntStream.range(0, axis.points).anyMatch(k -> axis.value.applyAsDouble(k) < 0)) {
            throw words.card.refuse("A frequency cannot be negative.");
        }
        return new SweepPlan(true, List.of(axis));
    }

    static SweepPlan readDc(CardCursor words) {
        List<Axis> axes = new ArrayList<>();
        do {
            axes.add(readDcAxis(words));
        } while (words.hasNext() && axes.size() < 2);
        words.end();
        if (axes.size() == 2) {
            count((double) axes.get(0).points * axes.get(1).points, words.card);
            if (axes.get(0).name.equals(axes.get(1).name)) {
                throw words.card.refuse(".dc sweeps " + Card.quote(axes.get(0).name) + " twice.");
            }
        }
        return new SweepPlan(false, List.copyOf(axes));
    }

    private static Axis readDcAxis(CardCursor words) {
        String role = "a source, its first and last value and a step";
        String spacing = List.of("dec", "oct", "lin").contains(words.peek(0)) ? words.next(role) : "lin";
        String name = words.next(role);
        if (words.take("list")) {
            return listed(name, words);
        }
        double first = words.value(role);
        double last = words.value(role);
        double step = words.value(role);
        if (!spacing.equals("lin")) {
            return spaced(name, spacing, step, first, last, words.card);
        }
        if (step == 0 && first != last) {
            throw words.card.refuse("The step of .dc cannot be 0.");
        }
        double signed = Math.copySign(step, last - first);
        int points = first == last ? 1 : count((last - first) / signed + 1, words.card);
        // What rounding leaves of a value that should be 0 is dropped.
        return new Axis(
                name, points, k -> Math.abs(first + k * signed) < 1e-9 * Math.abs(k * signed) ? 0 : first + k * signed);
    }

    /** As in ngspice, the steps of a decade stretch to end on the last value, and those of an octave do not. */
    private static Axis spaced(String name, String spacing, double density, double first, double last, Card card) {
        boolean linear = spacing.equals("lin");
        if (density < 1 || last < first || (!linear && first <= 0)) {
            throw card.refuse(card.name() + " needs at least one point, and a last value that is not below the first."
                    + (linear ? "" : " The first must be above 0."));
        }
        if (linear) {
            int points = first == last ? 1 : count(density, card);
            return new Axis(name, points, k -> first + (last - first) * k / Math.max(1, points - 1));
        }
        double base = spacing.equals("dec") ? 10 : 2;
        double spans = Math.log10(last / first) / Math.log10(base);
        int points = count(spans * Math.floor(density) + 1, card);
        double perSpan = base == 10 && points > 1 ? (points - 1) / spans : Math.floor(density);
        return new Axis(name, points, k -> first * Math.pow(base, k / perSpan));
    }

    private static Axis listed(String name, CardCursor words) {
        double[] values = words.values();
        if (values.length == 0) {
            throw words.card.refuse("The list needs at least one value.");
        }
        return new Axis(name, values.length, k -> values[k]);
    }

    private static int count(double points, Card card) {
        if (!(points <= MAX_POINTS)) {
            throw card.tooLarge(card.name() + " asks for more than ten million points.");
        }
        return (int) (points + Transient.SLACK);
    }
}
