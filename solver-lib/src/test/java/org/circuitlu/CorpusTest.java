package org.circuitlu;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitlu.io.MatrixFiles;
import org.circuitlu.io.ReadLimits;
import org.circuitlu.matrix.SingularMatrixException;
import org.circuitlu.matrix.SparseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Public matrices, in the folder that {@code -Dcorpus} names. */
@NoHang
@EnabledIfSystemProperty(named = "corpus", matches = ".+")
class CorpusTest {
    private static final String SUFFIX = ".mtx.gz";
    private static final String SINGULAR = "hard/thschmid";
    private static final double UNREFINED = 1e-10;

    @ParameterizedTest
    @MethodSource("nonsingularMatrices")
    void everyMatrixSolvesOnBothKernels(String name) throws IOException {
        SparseMatrix a = read(name);
        if (!a.hasValues()) {
            try (SparseLu lu = SparseLu.analyze(a, LuOptions.defaults())) {
                assertEquals(
                        a.rows(), Arrays.stream(lu.inspect().egraph().sizes()).sum());
            }
            return;
        }
        List<double[]> sides = rightHandSides(name, a);
        for (Kernel kernel : Settings.KERNELS) {
            double[][] solutions = new double[2][sides.get(0).length];
            for (int threads = 1; threads <= 2; threads++) {
                LuOptions options = LuOptions.defaults().withKernel(kernel).withExactThreads(threads);
                try (SparseLu lu = SparseLu.analyze(a, options)) {
                    // The first call pivots; only the second runs the panels and the flat lists.
                    for (int call = 0; call < 2; call++) {
                        lu.factor(a.values());
                        sides.forEach(b -> assertRefined(lu, a, b));
                    }
                    lu.solve(sides.get(0), solutions[threads - 1]);
                }
            }
            assertArrayEquals(solutions[0], solutions[1], "The solution depends on the threads");
        }
    }

    @ParameterizedTest
    @MethodSource("sequences")
    void sequencesGoThroughOneAnalysis(List<String> names) throws IOException {
        SparseMatrix first = read(names.get(0));
        for (LuOptions preset : List.of(LuOptions.fast(), LuOptions.paper())) {
            for (int threads = 1; threads <= 2; threads++) {
                try (SparseLu lu = SparseLu.analyze(first, preset.withExactThreads(threads))) {
                    for (String name : names) {
                        SparseMatrix a = read(name);
                        assertArrayEquals(positions(first), positions(a));
                        lu.factor(a.values());
                        for (double[] b : rightHandSides(name, a)) {
                            double[] x = new double[b.length];
                            lu.solve(b, x);
                            Residuals.assertError(UNREFINED, a, b, x);
                            assertRefined(lu, a, b);
                        }
                    }
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 8})
    void aRingOscillatorAnalyzedOnShrunkenEntriesIsSolved(int threads) throws IOException {
        SparseMatrix given = read("circuit/rlxRing_tr");
        for (SparseMatrix real : List.of(given, given.transposed())) {
            for (SparseMatrix a : List.of(real, GrowthMatrices.complexTwin(real))) {
                SparseMatrix shrunken = GrowthMatrices.shrink(a, 0.3, 1e-9, new Random(threads));
                try (SparseLu lu = SparseLu.analyze(shrunken, LuOptions.fast().withExactThreads(threads))) {
                    lu.factor(a.values());
                    RecoveryTest.assertSolves(lu, a);
                }
            }
        }
    }

    @Test
    void theSingularMatrixIsRefusedClearly() throws IOException {
        SparseMatrix a = read(SINGULAR);
        SingularMatrixException refusal =
                assertThrows(SingularMatrixException.class, () -> SparseLu.analyze(a, LuOptions.defaults()));
        assertTrue(refusal.isStructural());
        assertTrue(refusal.getMessage().contains("row " + (refusal.row() + 1)), refusal.getMessage());
    }

    @Test
    void add20HasLittleFillAndThePublishedDeterminant() throws IOException {
        SparseMatrix a = read("circuit/add20");
        for (LuOptions preset : List.of(LuOptions.fast(), LuOptions.paper())) {
            try (SparseLu lu = SparseLu.analyze(a, preset)) {
                lu.factor(a.values());
                long entries = lu.statistics().factorEntries();
                assertTrue(entries <= 17_400, entries + " factor entries");
                assertEquals(5.86668, lu.determinant().mantissa(), 5e-6);
                assertEquals(-3351, lu.determinant().exponent());
            }
        }
    }

    @ParameterizedTest
    @MethodSource("org.circuitlu.Settings#presetsOnThreads")
    void realCircuitsRepivotAtRandomRows(LuOptions options) throws IOException {
        Random random = new Random(options.threads());
        for (String name : List.of("add20", "rajat19", "codecs1062_dc", "sptrCheby_ac")) {
            Exercise.run(read("circuit/" + name), options, random, exercise -> {
                for (int round = 0; round < 4; round++) {
                    exercise.failRandomRow();
                    exercise.factorNearBase();
                }
            });
        }
    }

    static Stream<String> nonsingularMatrices() throws IOException {
        List<String> names = new ArrayList<>();
        for (String folder : List.of("circuit", "hard", "sequences", "powergrid/derived")) {
            names.addAll(matricesIn(folder));
        }
        assertTrue(names.remove(SINGULAR));
        return names.stream();
    }

    /** Each folder of sequences, and each DC and transient pair that shares a pattern, in both directions. */
    static Stream<List<String>> sequences() throws IOException {
        List<List<String>> all = new ArrayList<>();
        try (Stream<Path> folders = Files.list(corpus().resolve("sequences"))) {
            for (Path folder : folders.filter(Files::isDirectory).sorted().toList()) {
                all.add(matricesIn("sequences/" + folder.getFileName()));
            }
        }
        int folders = all.size();
        List<String> circuits = matricesIn("circuit");
        for (String dc : circuits) {
            String tr = dc.replaceFirst("_dc$", "_tr");
            if (!tr.equals(dc) && circuits.contains(tr) && Arrays.equals(positions(read(dc)), positions(read(tr)))) {
                all.add(List.of(dc, tr, dc));
                all.add(List.of(tr, dc, tr));
            }
        }
        assertFalse(folders == 0 || all.size() == folders, "The corpus lacks its sequences or its pairs");
        return all.stream();
    }

    private static void assertRefined(SparseLu lu, SparseMatrix a, double[] b) {
        double[] x = new double[b.length];
        double reported = lu.solveRefined(b, x);
        Residuals.assertError(Residuals.REFINED, a, b, x);
        assertEquals(Residuals.backwardError(a, b, x), reported, 1e-15);
    }

    /** A·1, and the right-hand side that comes with the matrix, if there is one. */
    private static List<double[]> rightHandSides(String name, SparseMatrix a) throws IOException {
        double[] ones = new double[TestMatrices.width(a) * a.rows()];
        Arrays.fill(ones, 1);
        List<double[]> sides = new ArrayList<>(List.of(Residuals.product(a, ones)));
        Path beside = corpus().resolve(name + "_b" + SUFFIX);
        for (Path file : List.of(beside, beside.resolveSibling("rhs").resolve(beside.getFileName()))) {
            if (Files.exists(file)) {
                try (var in = Files.newInputStream(file)) {
                    var vectors = MatrixFiles.readVectors(in, a.rows(), ReadLimits.defaults())
                            .vectors();
                    sides.add(a.isComplex() ? vectors.getComplex(0) : vectors.get(0));
                }
            }
        }
        return sides;
    }

    /** The real, nonsingular matrices of at most this many rows. */
    static List<SparseMatrix> realMatricesUpTo(int rows) throws IOException {
        List<SparseMatrix> small = new ArrayList<>();
        for (String name : nonsingularMatrices().toList()) {
            // A file of more bytes than this has more rows too, and need not be read.
            if (Files.size(corpus().resolve(name + SUFFIX)) < 100L * rows) {
                SparseMatrix a = read(name);
                if (a.rows() <= rows && a.hasValues() && !a.isComplex()) {
                    small.add(a);
                }
            }
        }
        return small;
    }

    private static long[] positions(SparseMatrix a) {
        return IntStream.range(0, a.entries())
                .mapToLong(e -> (long) a.row(e) * a.rows() + a.column(e))
                .toArray();
    }

    private static List<String> matricesIn(String folder) throws IOException {
        try (Stream<Path> files = Files.walk(corpus().resolve(folder))) {
            return files.map(file -> corpus().relativize(file).toString().replace('\\', '/'))
                    .filter(name -> name.endsWith(SUFFIX) && !name.endsWith("_b" + SUFFIX))
                    .map(name -> name.substring(0, name.length() - SUFFIX.length()))
                    .sorted()
                    .toList();
        }
    }

    private static SparseMatrix read(String name) throws IOException {
        return MatrixFiles.read(corpus().resolve(name + SUFFIX)).matrix();
    }

    private static Path corpus() {
        return Path.of(System.getProperty("corpus"));
    }
}
