package org.circuitlu.circuit.parse;

import java.util.Arrays;
import java.util.Set;
import org.circuitlu.circuit.device.PiecewiseLinear;
import org.circuitlu.circuit.device.Port;
import org.circuitlu.circuit.device.Source;
import org.circuitlu.circuit.device.Waveform;

/** Reads V and I cards. */
final class SourceReader {
    private static final Set<String> SHAPES = Card.names("pulse sin sine pwl exp sffm");
    private static final Set<String> OTHER_SHAPES = Card.names("am trnoise trrandom wavefile");

    /** The time in which LTspice's startup brings the DC sources up. */
    private static final double STARTUP = 20e-6;

    /** LTspice's edge for a PULSE that gives none, as a share of the shorter of its two levels. */
    private static final double EDGE_SHARE = 0.1;

    private final Parts parts;

    /** The print step and the stop time, from which waveforms take their defaults. */
    private final double step;

    private final double stop;

    SourceReader(Parts parts) {
        this.parts = parts;
        Transient analysis = parts.commands.analysis;
        step = analysis == null ? 1 : analysis.printStep();
        stop = analysis == null ? Double.MAX_VALUE : analysis.stop();
    }

    void read(boolean voltage, CardCursor words) {
        Port port = parts.takePort(words);
        int branch = voltage ? parts.unknowns.ownBranch(words) : 0;
        double dc = !SHAPES.contains(words.peek(0)) && words.hasValue() ? words.value("a value") : Double.NaN;
        double[] ac = {};
        Waveform waveform = null;
        double copies = Double.NaN;
        while (words.hasNext()) {
            String keyword = words.peek(0);
            if (words.take("dc")) {
                dc = !SHAPES.contains(words.peek(0)) && words.hasValue() ? words.value("a value") : dc;
            } else if (words.take("ac")) {
                ac = values(words, 0, 2, "AC");
                ac = ac.length == 0 ? new double[] {1} : ac;
            } else if (words.take("distof1") || words.take("distof2")) {
                values(words, 0, 2, "DISTOF");
            } else if (!voltage && words.take("m")) {
                copies = words.value("a value for m");
            } else if (voltage && words.take("rser")) {
                port = new Port(parts.behind(words, port.plus(), "series", words.value("a resistance")), port.minus());
            } else if (OTHER_SHAPES.contains(keyword)
                    || (keyword.equals("pwl") && words.peek(1).matches("file|repeat"))) {
                words.scope.findings.standIn(
                        words.card.refuse(
                                "This form of the waveform " + Card.quote(keyword)
                                        + " is not supported. The waveforms are PULSE, SIN, EXP, SFFM and PWL with its points."),
                        Unknowns.elementName(words.scope, words.card.name()),
                        "a constant stands in for the waveform.");
                break;
            } else if (waveform == null && SHAPES.contains(keyword)) {
                words.take(keyword);
                waveform = shape(keyword, words);
            } else {
                throw words.unexpected();
            }
        }
        if (waveform == null && Double.isNaN(dc) && ac.length == 0) {
            words.scope.findings.note(words.card, "A source with no value is taken as 0.");
        }
        if (Double.isNaN(dc)) {
            dc = waveform == null ? 0 : waveform.at(0);
        }
        double[] phasor = Arrays.copyOf(ac, 2);
        add(
                words,
                new Source(
                        port,
                        branch,
                        dc,
                        waveform != null ? waveform : steady(dc),
                        phasor[0] * Math.cos(Math.toRadians(phasor[1])),
                        phasor[0] * Math.sin(Math.toRadians(phasor[1])),
                        voltage ? 1 : Parts.copies(words.card, words.scope, copies)));
    }

    private void add(CardCursor words, Source source) {
        parts.elements.add(source);
        String name = Unknowns.elementName(words.scope, words.card.name());
        if (parts.commands.sweepsDc(name)) {
            parts.sweptSources.put(name, source);
        }
    }

    private Waveform steady(double value) {
        return parts.commands.startsUp
                ? new PiecewiseLinear(new double[] {0, STARTUP}, new double[] {0, value}, 0, Double.NaN)
                : new Waveform.Constant(value);
    }

    private Waveform shape(String keyword, CardCursor words) {
        return switch (keyword) {
            case "pulse" -> pulse(words);
            case "pwl" -> pwl(words);
            case "exp" -> exponential(words);
            case "sffm" -> modulated(words);
            default -> sine(words);
        };
    }

    private Waveform pulse(CardCursor words) {
        double[] given = Arrays.copyOf(values(words, 2, 8, "PULSE"), 8);
        for (int k = 3; k < given.length; k++) {
            if (given[k] < 0) {
                throw words.card.refuse("The rise, fall, width, period and count of a PULSE cannot be negative.");
            }
        }
        // A netlist with no step comes from LTspice, where a triangle is a pulse of no width.
        boolean ltspice = parts.commands.stepless;
        double width = ltspice && given[3] > 0 && given[4] > 0 && given[6] > 0 ? given[5] : orElse(given[5], stop);
        double period = orElse(given[6], stop);
        double edge = ltspice && period > width ? EDGE_SHARE * Math.min(width, period - width) : step;
        return new Waveform.Pulse(
                given[0],
                given[1],
                given[2],
                orElse(given[3], edge),
                orElse(given[4], edge),
                width,
                period,
                orElse(given[7], Double.POSITIVE_INFINITY));
    }

    private Waveform sine(CardCursor words) {
        double[] given = Arrays.copyOf(values(words, 2, 6, "SIN"), 6);
        return new Waveform.Sine(
                given[0], given[1], orElse(given[2], 1 / stop), given[3], given[4], Math.toRadians(given[5]));
    }

    private Waveform exponential(CardCursor words) {
        double[] given = Arrays.copyOf(values(words, 2, 6, "EXP"), 6);
        if (given[3] < 0 || given[5] < 0 || (given[4] != 0 && given[4] < given[2])) {
            throw words.card.refuse("EXP needs time constants that are not negative, and must fall after it rises.");
        }
        double delay = orElse(given[2], parts.commands.stepless ? 0 : step);
        return new Waveform.Exponential(
                given[0],
                given[1],
                delay,
                orElse(given[3], step),
                orElse(given[4], delay + step),
                orElse(given[5], step));
    }

    private Waveform modulated(CardCursor words) {
        double[] given = Arrays.copyOf(values(words, 2, 7, "SFFM"), 7);
        return new Waveform.Modulated(
                given[0],
                given[1],
                orElse(given[2], 1 / stop),
                given[3],
                orElse(given[4], 1 / stop),
                Math.toRadians(given[5]),
                Math.toRadians(given[6]));
    }

    private static Waveform pwl(CardCursor words) {
        double[] given = values(words, 2, Integer.MAX_VALUE, "PWL");
        if (given.length % 2 != 0) {
            throw words.card.refuse("PWL needs pairs of a time and a value, but has " + given.length + " numbers.");
        }
        double[] times = new double[given.length / 2];
        double[] levels = new double[times.length];
        for (int k = 0; k < times.length; k++) {
            times[k] = given[2 * k];
            levels[k] = given[2 * k + 1];
            if (k > 0 && times[k] < times[k - 1]) {
                throw words.card.refuse(
                        "The times of a PWL must not fall, but point " + (k + 1) + " is before point " + k + ".");
            }
        }
        double delay = 0;
        double repeatFrom = Double.NaN;
        while (words.peek(0).equals("td") || words.peek(0).equals("r")) {
            if (words.take("td")) {
                delay = words.value("a value for td");
            } else if (words.take("r")) {
                repeatFrom = words.value("a value for r");
            }
        }
        if (repeatFrom >= 0 && Arrays.binarySearch(times, repeatFrom) < 0) {
            throw words.card.refuse("The repeat time r of a PWL must be one of its times.");
        }
        return new PiecewiseLinear(times, levels, delay, repeatFrom >= 0 ? repeatFrom : Double.NaN);
    }

    private static double[] values(CardCursor words, int least, int most, String shape) {
        double[] values = new double[8];
        int count = 0;
        while (words.hasValue() && !SHAPES.contains(words.peek(0))) {
            if (count == values.length) {
                values = Arrays.copyOf(values, 2 * count);
            }
            values[count++] = words.value("a value");
        }
        if (count < least && words.hasNext()) {
            throw words.unexpected();
        }
        if (count < least || count > most) {
            String bound = count < least ? "at least " + least : "at most " + most;
            throw words.card.refuse(shape + " takes " + bound + " values, but has " + count + ".");
        }
        return Arrays.copyOf(values, count);
    }

    /** In SPICE a time of zero asks for the default. */
    private static double orElse(double value, double otherwise) {
        return value == 0 ? otherwise : value;
    }
}
