package org.circuitlu.web.lessons.storyboard;

import java.util.Map;
import org.circuitlu.web.ground.http.BadRequestException;

/** A number that the student can set in a lesson. A step of 1 allows whole numbers only. */
public record Control(String name, String label, double min, double max, double step, double initial) {
    /** More lanes than these do not fit the player; the simulator below it goes on to 64. */
    public static final Control THREADS = new Control("threads", "Threads", 1, 8, 1, 2);

    public static final Control ALPHA = new Control("alpha", "α", 0, 32, 0.5, 2);
    public static final Control BARRIER = new Control("barrier", "Barrier cost", 0, 1000, 1, 10);

    /** The initial value as an input shows it. */
    public String initialText() {
        return Phrases.number(initial);
    }

    public Control startingAt(double value) {
        return new Control(name, label, min, max, step, value);
    }

    public double read(Map<String, Double> settings) {
        Double given = settings.get(name);
        double value = given == null ? initial : given;
        if (!(value >= min && value <= max) || (step == 1 && value != Math.rint(value))) {
            throw new BadRequestException(name + " is " + Phrases.number(value) + ", but must be "
                    + (step == 1 ? "a whole number " : "") + "from " + Phrases.number(min) + " to "
                    + Phrases.number(max)
                    + ".");
        }
        return value;
    }

    public int readWhole(Map<String, Double> settings) {
        return (int) read(settings);
    }
}
