package org.circuitlu.web.engine.samples;

import java.util.List;
import java.util.Locale;

/** A netlist that a generator is writing. */
final class NetlistText {
    final boolean operatingPointOnly;
    private final StringBuilder text = new StringBuilder();

    NetlistText(boolean operatingPointOnly) {
        this.operatingPointOnly = operatingPointOnly;
    }

    @SuppressWarnings("AnnotateFormatMethod") // Its annotation would be a dependency.
    void line(String format, Object... arguments) {
        text.append(String.format(Locale.ROOT, format, arguments)).append('\n');
    }

    void lines(String block) {
        text.append(block);
    }

    /** Writes the transient, with what follows {@code .tran} and the quantities to print, or else {@code .op}. */
    void analysis(String times, List<String> printed) {
        if (operatingPointOnly) {
            line(".op");
        } else {
            line(".tran %s", times);
            line(".print tran %s", String.join(" ", printed.stream().distinct().toList()));
        }
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
