package org.circuitlu.web.schedules;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.circuitlu.LuOptions;
import org.circuitlu.SparseLu;
import org.circuitlu.io.MatrixFiles;
import org.circuitlu.matrix.SparseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * A benchmark, outside the ordinary suite. It prints the tables of docs/teaching.md for each matrix in the folder
 * {@code -Dpredict=FOLDER}: the simulator's two-thread time beside the measured one, and the simulated speed-ups.
 */
@EnabledIfSystemProperty(named = "predict", matches = ".+")
class SchedulePredictionTest {
    private static final double WARM_UP_SECONDS = 1.5;
    private static final double TIMED_SECONDS = 3;
    private static final int ROUNDS = 9;
    private static final int[] SIMULATED_THREADS = {4, 8, 16};

    @Test
    void compareWithTwoRealThreads() throws IOException {
        List<Path> files;
        try (Stream<Path> folder =
                Files.list(Path.of(System.getProperty("repository.root")).resolve(System.getProperty("predict")))) {
            files = folder.filter(Files::isRegularFile).sorted().toList();
        }
        assertFalse(files.isEmpty(), "The folder holds no matrix.");
        LuOptions preset = "paper".equals(System.getProperty("preset")) ? LuOptions.paper() : LuOptions.fast();
        System.out.println("| matrix | 1 thread | 2, measured (quartiles) | 2, simulated | error | 4 | 8 | 16 |");
        for (Path file : files) {
            System.out.println(
                    "| " + file.getFileName() + compare(MatrixFiles.read(file).matrix(), preset));
        }
    }

    private static String compare(SparseMatrix matrix, LuOptions preset) {
        double[] values = matrix.values();
        try (SparseLu one = SparseLu.analyze(matrix, preset.withExactThreads(1));
                SparseLu two = SparseLu.analyze(matrix, preset.withExactThreads(2))) {
            double[][] seconds = new double[2][ROUNDS];
            median(one, values, WARM_UP_SECONDS);
            median(two, values, WARM_UP_SECONDS);
            // Taking turns spreads the machine's drift over both.
            for (int round = 0; round < ROUNDS; round++) {
                seconds[0][round] = median(one, values, TIMED_SECONDS / 2 / ROUNDS);
                seconds[1][round] = median(two, values, TIMED_SECONDS / 2 / ROUNDS);
            }
            Arrays.stream(seconds).forEach(Arrays::sort);
            double single = seconds[0][ROUNDS / 2];
            double measured = seconds[1][ROUNDS / 2];
            // Only the one-thread solver and its time go into the prediction.
            ScheduleModel model = ScheduleModel.capture(one.inspect(), preset.withExactThreads(1));
            double simulated = simulate(model, single, 2);
            StringBuilder row = new StringBuilder(String.format(
                    Locale.ROOT,
                    " | %.2f ms | %.2f ms (%.2f–%.2f) | %.2f ms | %+.0f %% |",
                    1e3 * single,
                    1e3 * measured,
                    1e3 * seconds[1][ROUNDS / 4],
                    1e3 * seconds[1][ROUNDS - 1 - ROUNDS / 4],
                    1e3 * simulated,
                    100 * (simulated / measured - 1)));
            for (int threads : SIMULATED_THREADS) {
                row.append(String.format(Locale.ROOT, " %.2f |", single / simulate(model, single, threads)));
            }
            return row.toString();
        }
    }

    private static double simulate(ScheduleModel model, double oneThreadSeconds, int threads) {
        Calibration calibration = new Calibration(oneThreadSeconds, "", Calibration.REAL_BARRIER_NANOS, 0, List.of());
        return new ScheduleStudy(model, new ScheduleQuery(null, null, threads, null, null, null), calibration)
                .result()
                .schedule()
                .seconds();
    }

    /** Factors at least three times, and for at least this long. */
    private static double median(SparseLu lu, double[] values, double forSeconds) {
        double[] times = new double[100_000];
        int count = 0;
        for (double spent = 0; count < 3 || (spent < forSeconds && count < times.length); spent += times[count++]) {
            long start = System.nanoTime();
            lu.factor(values);
            times[count] = (System.nanoTime() - start) * 1e-9;
        }
        Arrays.sort(times, 0, count);
        return times[count / 2];
    }
}
