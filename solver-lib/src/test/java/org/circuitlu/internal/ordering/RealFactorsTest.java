package org.circuitlu.internal.ordering;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.circuitlu.LuOptions;
import org.circuitlu.SparseLu;
import org.circuitlu.io.MatrixFiles;
import org.circuitlu.matrix.SparseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the orderings against the factors that the solver really computes. */
class RealFactorsTest {
    @Test
    void predictedFillIsActualFillWhereNoPivotMoves() {
        Random random = new Random(1);
        for (int trial = 0; trial < 60; trial++) {
            int n = 1 + random.nextInt(300);
            TestPattern pattern = trial % 3 == 0
                    ? TestPattern.wiredMesh(random, 40)
                    : TestPattern.random(random, n, random.nextInt(3 * n), trial % 3 == 1);
            int[] rowStart = pattern.rowStart();
            int[] columns = pattern.columns();
            double[] dominant = new double[columns.length];
            for (int i = 0; i < pattern.n; i++) {
                for (int p = rowStart[i]; p < rowStart[i + 1]; p++) {
                    dominant[p] = columns[p] == i ? pattern.n : -random.nextDouble(0.1, 1);
                }
            }
            Preordering predicted = pattern.preprocess(Method.CONTEST);
            assertEquals(
                    new TestPattern.Cost(predicted.predictedEntries(), predicted.predictedFlops()),
                    factor(SparseMatrix.fromRows(pattern.n, rowStart, columns, dominant)),
                    "trial " + trial);
        }
    }

    @Test
    @EnabledIfSystemProperty(named = "corpus", matches = ".+")
    void add20HardlyFills() throws IOException {
        long entries = factor(MatrixFiles.read(corpus().resolve("circuit/add20.mtx.gz"))
                        .matrix())
                .entries();
        assertTrue(entries <= 17_400, entries + " entries");
    }

    /** Covers the matrices of a benchmark set that the corpus holds as files. */
    @ParameterizedTest
    @ValueSource(strings = {"light", "heavy"})
    @EnabledIfSystemProperty(named = "corpus", matches = ".+")
    void flopsMatchTheBetterPeer(String set) throws IOException {
        Map<String, Double> peerFlops = new TreeMap<>();
        List<String> lines = Files.readAllLines(corpus().resolveSibling("reference/peers.tsv"));
        List<String> header = List.of(lines.get(0).split("\t"));
        for (String line : lines) {
            List<String> cells = List.of(line.split("\t"));
            if (cells.get(header.indexOf("set")).equals(set)) {
                peerFlops.merge(
                        cells.get(0) + ".mtx.gz", Double.valueOf(cells.get(header.indexOf("flops"))), Math::min);
            }
        }
        List<Path> files;
        try (Stream<Path> all = Files.walk(corpus())) {
            files = all.filter(file -> peerFlops.containsKey(file.getFileName().toString()))
                    .toList();
        }
        double logSum = 0;
        for (Path file : files) {
            double ratio = factor(MatrixFiles.read(file).matrix()).flops()
                    / peerFlops.get(file.getFileName().toString());
            assertTrue(ratio <= 1.3, file.getFileName() + ": " + ratio);
            logSum += Math.log(ratio);
        }
        double mean = Math.exp(logSum / files.size());
        assertTrue(mean <= 1, "geometric mean " + mean + " over " + files.size());
    }

    private static Path corpus() {
        return Path.of(System.getProperty("corpus")).normalize();
    }

    private static TestPattern.Cost factor(SparseMatrix matrix) {
        try (SparseLu lu = SparseLu.analyze(matrix, LuOptions.defaults())) {
            lu.factor(matrix.values());
            return new TestPattern.Cost(
                    lu.statistics().factorEntries(), lu.statistics().flops());
        }
    }
}
