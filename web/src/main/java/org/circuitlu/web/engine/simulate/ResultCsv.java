package org.circuitlu.web.engine.simulate;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.circuitlu.web.engine.intake.Cautions;

/**
 * Results as CSV: {@code time,v(NODE),...}, or with what is swept for the time, or with neither for an operating point. No cell can
 * start a formula.
 */
public final class ResultCsv {
    /** Drops what rounding adds to a multiple of the step, as in 3.0000000000000004E-9. */
    private static final MathContext TIME_DIGITS = new MathContext(14);

    private final Writer out;
    private final int columns;
    private final boolean timed;

    /** Writes the header; {@code variable} is empty for an operating point. Stand-ins are named in a comment above it. */
    public ResultCsv(Writer out, List<String> names, String variable, List<String> standIns) throws IOException {
        this.out = out;
        timed = !variable.isEmpty();
        columns = names.size();
        for (String caveat : Cautions.ofResults(standIns)) {
            out.write("# " + caveat + "\n");
        }
        out.write(timed ? quoted(variable) + "," : "");
        out.write(String.join(",", names.stream().map(ResultCsv::quoted).toList()));
        out.write('\n');
    }

    /** Writes a row, with every value at full precision. */
    public void row(double time, IntToDoubleFunction valueOfColumn) throws IOException {
        out.write(timed ? new BigDecimal(time, TIME_DIGITS).doubleValue() + "," : "");
        for (int column = 0; column < columns; column++) {
            out.write(Double.toString(valueOfColumn.applyAsDouble(column)));
            out.write(column + 1 < columns ? ',' : '\n');
        }
    }

    private static String quoted(String name) {
        return name.contains(",") || name.contains("\"") ? '"' + name.replace("\"", "\"\"") + '"' : name;
    }
}
