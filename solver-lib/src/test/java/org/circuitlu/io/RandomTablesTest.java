package org.circuitlu.io;

import static org.circuitlu.io.Reading.names;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.circuitlu.io.RandomSystem.Header;
import org.circuitlu.io.RandomSystem.Index;
import org.circuitlu.io.RandomSystem.Layout;
import org.circuitlu.io.RandomSystem.Values;
import org.circuitlu.io.RandomSystem.Written;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Random systems of 1 to 12 rows, written in every combination of forms. -Dtables sets the rounds. */
class RandomTablesTest {
    private static final int ROUNDS = Integer.getInteger("tables", 1);

    /** The readings that the first release's rules gave; only these may be taken against the truth, with a warning. */
    private static final String RULES =
            "entries(-sized)?(-complex)?|dense|dense-header-index|columns(-header)?(-index)?|row(-sized)?";

    private record Result(double[] values, List<FileReading> readings, List<String> notes) {}

    @ParameterizedTest
    @EnumSource
    void noneIsMisreadAndFromFiveRowsOnNoneThatIsMarkedIsRefused(Layout layout) throws IOException {
        Random random = new Random(layout.ordinal());
        List<String> faults = new ArrayList<>();
        for (int round = 0; round < 12 * ROUNDS; round++) {
            int n = 1 + round % 12;
            for (Values values : Values.values()) {
                RandomSystem system = new RandomSystem(n, values, random);
                for (Header header : Header.values()) {
                    for (Index index : Index.values()) {
                        for (int base = 0; base < 2; base++) {
                            Written file = system.write(layout, header, index, base);
                            try {
                                check(file, n);
                            } catch (AssertionError e) {
                                faults.add("\n" + file.form() + ": " + e.getMessage() + "\n" + file.text());
                            }
                        }
                    }
                }
            }
        }
        assertTrue(
                faults.isEmpty(), () -> faults.size() + " faults: " + faults.subList(0, Math.min(faults.size(), 500)));
    }

    private static void check(Written file, int n) throws IOException {
        List<FileReading> offered;
        try {
            Result result = read(file, n, "");
            if (Arrays.equals(file.expected(), result.values())) {
                return;
            }
            assertFalse(n >= 5 && file.marked(), "misread: " + result.notes());
            assertTrue(
                    result.notes().stream().anyMatch(note -> note.startsWith(FileReading.WARNING)),
                    "misread: " + result.notes());
            assertTrue(result.readings().get(0).name().matches(RULES), "no rule: " + result.notes());
            offered = result.readings();
        } catch (MatrixFormatException refusal) {
            assertFalse(n >= 5 && file.marked(), refusal.getMessage());
            offered = refusal.readings();
            assertFalse(offered.isEmpty(), refusal.getMessage());
        }
        boolean right = false;
        for (String name : names(offered)) {
            right |= Arrays.equals(file.expected(), read(file, n, name).values());
        }
        assertTrue(right, "The right reading is not among " + names(offered));
    }

    /** The matrix row by row and then the right-hand sides, all as complex values. */
    private static Result read(Written file, int n, String reading) throws IOException {
        if (file.vector()) {
            VectorFile read = MatrixFiles.readVectors(Reading.stream(file.text()), n, ReadLimits.defaults(), reading);
            return new Result(append(new double[0], read.vectors()), read.readings(), read.notes());
        }
        MatrixFile read = MatrixFiles.read(Reading.stream(file.text()), ReadLimits.defaults(), reading);
        boolean fits = read.matrix().hasValues()
                && read.matrix().rows() == n
                && read.matrix().columns() == n;
        double[] rows =
                fits ? append(new double[0], Vectors.columnsOf(read.matrix().transposed())) : new double[0];
        return new Result(append(rows, read.rightHandSides()), read.readings(), read.notes());
    }

    private static double[] append(double[] start, Vectors vectors) {
        int size = 2 * vectors.length();
        double[] all = Arrays.copyOf(start, start.length + size * vectors.count());
        for (int k = 0; k < vectors.count(); k++) {
            System.arraycopy(vectors.getComplex(k), 0, all, start.length + size * k, size);
        }
        return all;
    }
}
