package org.circuitlu.circuit.parse;

import java.util.Arrays;
import java.util.Set;
import org.circuitlu.circuit.device.PiecewiseLinear;
import org.circuitlu.circuit.device.Port;
import org.circuitlu.circuit.device.Source;
import org.circuitlu.circuit.device.Waveform;

/** Reads what follows the nodes of a V or I card. */
final class SourceReader {
    private static final Set<String> SHAPES = Set.of("pulse", "sin", "sine", "pwl");
    private static final Set<String> OTHER_SHAPES = Set.of("exp", "sffm", "am", "trnoise", "trrandom");

    private final Notes notes;

    /** The print step and the stop time, from which waveforms take their defaults. */
    private final double step;

    private final double stop;

    SourceReader(Commands commands, Notes notes) {
        this.notes = notes;
        Transient analysis = commands.analysis;
        step = analysis == null ? 1 : analysis.printStep();
        stop = analysis == null ? Double.MAX_VALUE : analysis.stop();
    }

    Source read(Words words, Port port, int branch, ElementReader.Multiplier multiplier) {
        double dc = !SHAPES.contains(words.peek(0)) && words.hasValue() ? words.value("a value") : Double.NaN;
        Waveform waveform = null;
        double copies = Double.NaN;
        while (words.hasNext()) {
            String keyword = words.peek(0);
            if (words.take("dc")) {
                dc = !SHAPES.contains(words.peek(0)) && words.hasValue() ? words.value("a value") : dc;
            } else if (words.take("ac")) {
                values(words, 0, 2, "AC");
                notes.add(words.card, "AC values play no part in .op and .tran, and are ignored.");
            } else if (branch == 0 && words.take("m")) {
                copies = words.value("a value for m");
            } else if (waveform == null && SHAPES.contains(keyword)) {
                words.take(keyword);
                waveform = keyword.equals("pulse") ? pulse(words) : keyword.equals("pwl") ? pwl(words) : sine(words);
            } else if (OTHER_SHAPES.contains(keyword)) {
                throw words.card.refuse("The waveform " + Card.quote(keyword)
                        + " is not supported. The waveforms are DC, PULSE, SIN and PWL.");
            } else {
                throw words.unexpected();
            }
        }
        if (waveform == null) {
            if (Double.isNaN(dc)) {
                notes.add(words.card, "A source with no value is taken as 0.");
            }
            waveform = new Waveform.Constant(Double.isNaN(dc) ? 0 : dc);
        }
        return new Source(
                port,
                branch,
                Double.isNaN(dc) ? waveform.at(0) : dc,
                waveform,
                branch == 0 ? multiplier.with(copies) : 1);
    }

    private Waveform pulse(Words words) {
        double[] given = Arrays.copyOf(values(words, 2, 8, "PULSE"), 8);
        for (int k = 3; k < given.length; k++) {
            if (given[k] < 0) {
                throw words.card.refuse("The rise, fall, width, period and count of a PULSE cannot be negative.");
            }
        }
        return new Waveform.Pulse(
                given[0],
                given[1],
                given[2],
                orElse(given[3], step),
                orElse(given[4], step),
                orElse(given[5], stop),
                orElse(given[6], stop),
                orElse(given[7], Double.POSITIVE_INFINITY));
    }

    private Waveform sine(Words words) {
        double[] given = Arrays.copyOf(values(words, 2, 6, "SIN"), 6);
        return new Waveform.Sine(
                given[0], given[1], orElse(given[2], 1 / stop), given[3], given[4], Math.toRadians(given[5]));
    }

    private static Waveform pwl(Words words) {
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

    private static double[] values(Words words, int least, int most, String shape) {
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
