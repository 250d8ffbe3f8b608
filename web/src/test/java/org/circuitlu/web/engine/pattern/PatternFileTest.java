package org.circuitlu.web.engine.pattern;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.circuitlu.matrix.SparseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatternFileTest {
    @TempDir
    Path folder;

    private record Entry(int row, int column, boolean fill, double real, double imaginary) {}

    @ParameterizedTest
    @CsvSource({
        "1, 1, REAL",
        "10, 10, COMPLEX",
        "3, 5000, NONE",
        "5000, 3, REAL",
        "1025, 1023, COMPLEX",
        "9001, 9001, NONE",
        "9001, 9001, REAL"
    })
    void everyWindowEqualsTheEntriesBinnedOneByOne(int rows, int columns, PatternValues values) throws IOException {
        Random random = new Random(31L * rows + columns);
        Path file = folder.resolve("random");
        List<Entry> entries = writeRandom(file, rows, columns, values, random);

        PatternWindow whole = PatternWindow.read(file, whole(16));
        assertEquals(entries.size(), whole.totalEntries());
        assertEquals(entries.size(), LongStream.of(whole.entries()).sum());
        assertEquals(entries.stream().filter(Entry::fill).count(), whole.totalFill());
        for (int trial = 0; trial < 60; trial++) {
            int size = (int) Math.ceil(Math.pow(Math.max(rows, columns), random.nextDouble()));
            int top = random.nextInt(rows);
            int left = random.nextBoolean() ? Math.min(top, columns - 1) : random.nextInt(columns);
            int bins = 16 + random.nextInt(200);
            PatternWindow window = PatternWindow.read(file, new PatternQuery(top, left, size, bins));
            assertTrue(size <= bins * window.binSize(), "no more bins than were asked for");
            assertTrue(window.binSize() <= 2 * Math.ceil((double) size / bins), "at least half as many");
            assertBins(window, binned(entries, top, left, size, window.binSize()), values);
        }
    }

    @Test
    void aMatrixIsWrittenInTheGivenOrders() throws IOException {
        SparseMatrix a =
                SparseMatrix.fromTriplets(3, 3, new int[] {2, 0, 1}, new int[] {0, 1, 1}, new double[] {7, 8, 0});
        Path file = folder.resolve("permuted");
        PatternWriter.write(file, a, new int[] {1, 2, 0}, new int[] {2, 0, 1}, PatternValues.REAL);

        PatternWindow window = PatternWindow.read(file, whole(16));
        assertArrayEquals(new int[] {0, 1, 2}, window.binRows());
        assertArrayEquals(new int[] {2, 1, 2}, window.binColumns());
        assertArrayEquals(new double[] {0, 7, 8}, window.values());
        assertEquals(-400, window.magnitudes()[0]);
        assertEquals(Math.log10(7), window.smallestMagnitude(), 1.0 / 16);
    }

    @Test
    void denseTriangularRowsTakeFarLessThanAByteAnEntry() throws IOException {
        int n = 3000;
        Path file = folder.resolve("triangle");
        try (PatternWriter writer = PatternWriter.create(file, n, n, PatternValues.NONE)) {
            for (int row = 0; row < n; row++) {
                for (int column = row; column < n; column++) {
                    writer.add(column, column > row, 0, 0);
                }
                writer.endRow();
            }
            writer.finish();
        }
        assertEquals(n * (n + 1L) / 2, PatternWindow.read(file, whole(64)).totalEntries());
        assertTrue(Files.size(file) < 45_000, Files.size(file) + " bytes for 4.5 million entries");
    }

    @Test
    void windowsOutsideTheMatrixAndEmptyMatricesHaveNoBins() throws IOException {
        Path file = folder.resolve("small");
        writeRandom(file, 100, 100, PatternValues.REAL, new Random(1));
        int most = Integer.MAX_VALUE;
        assertEquals(
                0,
                PatternWindow.read(file, new PatternQuery(most, most, 5, most)).entries().length);
        assertEquals(
                7, PatternWindow.read(file, new PatternQuery(-5, -5, most, -1)).binSize());

        writeRandom(file, 0, 0, PatternValues.NONE, new Random(1));
        assertEquals(0, PatternWindow.read(file, whole(16)).entries().length);
    }

    @Test
    void anUnfinishedFileLeavesNothingAndADamagedOneIsRefused() throws IOException {
        Path file = folder.resolve("unfinished");
        try (PatternWriter writer = PatternWriter.create(file, 2, 2, PatternValues.NONE)) {
            writer.endRow();
            assertThrows(IllegalStateException.class, writer::finish);
            writer.add(1, false, 0, 0);
            writer.add(1, true, 0, 0);
            assertThrows(IllegalArgumentException.class, writer::endRow);
        }
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(List.of(), files.toList());
        }

        writeRandom(file, 50, 50, PatternValues.REAL, new Random(2));
        byte[] bytes = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOf(bytes, bytes.length - 3));
        assertThrows(IOException.class, () -> PatternWindow.read(file, whole(64)));
    }

    @Test
    void aChangedByteGivesAWindowOrAClearError() throws IOException {
        Path file = folder.resolve("changed");
        Random random = new Random(5);
        writeRandom(file, 200, 200, PatternValues.NONE, random);
        byte[] good = Files.readAllBytes(file);
        int refused = 0;
        for (int at = good.length - 200; at < good.length; at++) {
            for (int bits : new int[] {0x01, 0x7f, 0x80}) {
                byte[] changed = good.clone();
                changed[at] ^= (byte) bits;
                Files.write(file, changed);
                try {
                    PatternWindow.read(file, whole(16));
                    PatternWindow.read(file, new PatternQuery(90, 90, 30, 64));
                } catch (IOException e) {
                    assertTrue(e.getMessage().startsWith("The stored pattern"), e::toString);
                    refused++;
                }
            }
        }
        assertTrue(refused > 200, refused + " of 600 were refused");
    }

    private static List<Entry> writeRandom(Path file, int rows, int columns, PatternValues values, Random random)
            throws IOException {
        List<Entry> all = new ArrayList<>();
        try (PatternWriter writer = PatternWriter.create(file, rows, columns, values)) {
            for (int row = 0; row < rows; row++) {
                List<Entry> entries = randomRow(row, columns, values, random);
                all.addAll(entries);
                Collections.shuffle(entries, random);
                entries.forEach(e -> writer.add(e.column(), e.fill(), e.real(), e.imaginary()));
                writer.endRow();
            }
            writer.finish();
        }
        return all;
    }

    private static List<Entry> randomRow(int row, int columns, PatternValues values, Random random) {
        Map<Integer, Entry> entries = new TreeMap<>();
        for (int runs = random.nextInt(4); runs > 0; runs--) {
            int start = runs == 1 ? Math.min(row, columns - 1) : random.nextInt(columns);
            int end = Math.min(columns, start + 1 + random.nextInt(12));
            for (int column = start; column < end; column++) {
                double real = random.nextGaussian() * Math.pow(10, random.nextInt(20) - 10);
                double imaginary = values == PatternValues.COMPLEX ? random.nextGaussian() : 0;
                entries.put(column, new Entry(row, column, random.nextInt(5) > 0, real, imaginary));
            }
        }
        return new ArrayList<>(entries.values());
    }

    /** The entries of each bin that the window touches, keyed by the bin's row and then its column. */
    private static Map<Long, List<Entry>> binned(List<Entry> entries, int top, int left, int size, int binSize) {
        Map<Long, List<Entry>> bins = new TreeMap<>();
        for (Entry entry : entries) {
            long i = entry.row() / binSize;
            long j = entry.column() / binSize;
            if (i >= top / binSize && i * binSize < top + size && j >= left / binSize && j * binSize < left + size) {
                bins.computeIfAbsent(i << 32 | j, key -> new ArrayList<>()).add(entry);
            }
        }
        return bins;
    }

    private static void assertBins(PatternWindow window, Map<Long, List<Entry>> expected, PatternValues values) {
        assertEquals(expected.size(), window.entries().length);
        int k = 0;
        for (Map.Entry<Long, List<Entry>> bin : expected.entrySet()) {
            List<Entry> entries = bin.getValue();
            assertEquals(bin.getKey(), (long) window.binRows()[k] << 32 | window.binColumns()[k]);
            assertEquals(entries.size(), window.entries()[k]);
            assertEquals(entries.stream().filter(Entry::fill).count(), window.fill()[k]);
            if (values != PatternValues.NONE) {
                double largest = entries.stream()
                        .mapToDouble(e -> Math.hypot(e.real(), e.imaginary()))
                        .max()
                        .orElseThrow();
                assertEquals(Math.log10(largest), window.magnitudes()[k], 1.0 / 31);
            }
            if (window.binSize() == 1 && values != PatternValues.NONE) {
                assertEquals(entries.get(0).real(), window.values()[k]);
                assertEquals(entries.get(0).imaginary(), values == PatternValues.COMPLEX ? window.imaginary()[k] : 0);
            }
            k++;
        }
    }

    private static PatternQuery whole(int bins) {
        return new PatternQuery(null, null, null, bins);
    }
}
