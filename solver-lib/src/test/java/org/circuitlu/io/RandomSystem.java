package org.circuitlu.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A random system with a full diagonal, and the tables in which people and programs write it. */
final class RandomSystem {
    enum Layout {
        ENTRIES,
        SHUFFLED_ENTRIES,
        DENSE,
        AUGMENTED,
        VECTOR,
        VECTOR_ENTRIES
    }

    enum Values {
        /** Small and never negative, so that every value could be an index. */
        NATURAL,
        WHOLE,
        /** Whole numbers keep their point, as pandas writes them. */
        REAL,
        /** Whole numbers lose their point, as with %g. */
        SHORT_REAL,
        /** As Python writes them. */
        COMPLEX,
        /** Real and imaginary parts in two columns. */
        PARTS,
        WHOLE_PARTS
    }

    enum Header {
        NONE,
        NAMES,
        NUMBERS
    }

    enum Index {
        NONE,
        COUNTER,
        LABELS
    }

    /**
     * @param marked whether it has a header or labels
     * @param expected complex values: the matrix row by row, and then the right-hand side
     */
    record Written(String text, boolean vector, String form, boolean marked, double[] expected) {}

    private final int n;
    private final Values values;
    private final Random random;

    /** [A b], row by row, with real and imaginary parts interleaved. */
    private final double[][] rows;

    private final List<String> labels;

    RandomSystem(int n, Values values, Random random) {
        this.n = n;
        this.values = values;
        this.random = random;
        rows = new double[n][2 * (n + 1)];
        boolean complex = values.compareTo(Values.COMPLEX) >= 0;
        double density = 0.15 + 0.7 * random.nextDouble();
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= n; j++) {
                if (i == j || j == n || random.nextDouble() < density) {
                    rows[i][2 * j] = i == j ? n + 2 + random.nextInt(3) : value();
                    rows[i][2 * j + 1] = complex ? value() : 0;
                }
            }
        }
        List<String> names = switch (random.nextInt(3)) {
            case 0 -> List.of("a b c d e f g h i j k l".split(" "));
            case 1 -> List.of("in out 1 2 vdd 3 4 I(V1) 5 6 7 8".split(" "));
            default -> IntStream.rangeClosed(1, n).mapToObj(k -> "V(" + k + ")").toList();
        };
        labels = names.subList(0, n);
    }

    Written write(Layout layout, Header header, Index index, int base) {
        boolean vector = layout == Layout.VECTOR || layout == Layout.VECTOR_ENTRIES;
        int first = vector ? n : 0;
        int last = vector || layout == Layout.AUGMENTED ? n : n - 1;
        boolean list = layout.name().endsWith("ENTRIES");
        // Names are numbered as they first appear, which gives the system back only if the entries are in order.
        boolean byName = index == Index.LABELS && layout == Layout.ENTRIES;
        List<List<String>> lines = list ? entries(first, last, base, byName) : grid(first, last);
        if (layout == Layout.SHUFFLED_ENTRIES) {
            Collections.shuffle(lines, random);
        }
        List<String> names = new ArrayList<>(list ? List.of("row", "col") : List.of());
        for (String name : list
                ? List.of("value")
                : IntStream.rangeClosed(first, last)
                        .mapToObj(j -> j == n ? "rhs" : labels.get(j))
                        .toList()) {
            names.addAll(
                    hasParts()
                            ? List.of(
                                    list || vector ? "real" : "re(" + name + ")",
                                    list || vector ? "imag" : "im(" + name + ")")
                            : List.of(name));
        }
        if (header == Header.NUMBERS) {
            names = new ArrayList<>(
                    IntStream.range(0, names.size()).mapToObj(String::valueOf).toList());
        }
        boolean indexed = index == Index.COUNTER || (index == Index.LABELS && !list);
        for (int k = 0; indexed && k < lines.size(); k++) {
            lines.get(k).add(0, index == Index.LABELS ? labels.get(k) : String.valueOf(list ? k : k + base));
        }
        if (indexed) {
            names.add(0, header == Header.NAMES && random.nextBoolean() ? "index" : "");
        }
        if (header != Header.NONE) {
            lines.add(0, names);
        }
        String separator = List.of(",", ";", "\t").get(random.nextInt(3));
        String text =
                lines.stream().map(line -> String.join(separator, line) + "\n").collect(Collectors.joining());
        double[] matrix = Arrays.stream(rows)
                .flatMapToDouble(row -> Arrays.stream(row, 0, 2 * n))
                .toArray();
        double[] side = Arrays.stream(rows)
                .flatMapToDouble(row -> Arrays.stream(row, 2 * n, 2 * n + 2))
                .toArray();
        double[] expected =
                Arrays.copyOf(vector ? side : matrix, (vector ? 0 : matrix.length) + (last == n ? side.length : 0));
        if (layout == Layout.AUGMENTED) {
            System.arraycopy(side, 0, expected, matrix.length, side.length);
        }
        // Only names tell the two parts of one vector from two vectors.
        boolean marked = layout == Layout.VECTOR && hasParts()
                ? header == Header.NAMES
                : header != Header.NONE || byName || (index == Index.LABELS && !list);
        return new Written(text, vector, layout + " " + values + " " + header + " " + index, marked, expected);
    }

    private List<List<String>> grid(int first, int last) {
        List<List<String>> lines = new ArrayList<>();
        for (int i = 0; i < n; i++) {
            lines.add(new ArrayList<>());
            for (int j = first; j <= last; j++) {
                lines.get(i).addAll(cells(i, j));
            }
        }
        return lines;
    }

    private List<List<String>> entries(int first, int last, int base, boolean byName) {
        List<List<String>> lines = new ArrayList<>();
        for (int i = 0; i < n; i++) {
            for (int j = first; j <= last; j++) {
                if (j == n || rows[i][2 * j] != 0 || rows[i][2 * j + 1] != 0) {
                    List<String> line = new ArrayList<>(
                            byName
                                    ? List.of(labels.get(i), labels.get(j))
                                    : List.of("" + (i + base), "" + (j - first + base)));
                    line.addAll(cells(i, j));
                    lines.add(line);
                }
            }
        }
        return lines;
    }

    private List<String> cells(int i, int j) {
        double real = rows[i][2 * j];
        double imaginary = rows[i][2 * j + 1];
        if (values == Values.COMPLEX) {
            return List.of(
                    real == 0
                            ? shortest(imaginary) + "j"
                            : "(" + shortest(real) + (imaginary < 0 ? "" : "+") + shortest(imaginary) + "j)");
        }
        return hasParts() ? List.of(text(real), text(imaginary)) : List.of(text(real));
    }

    private boolean hasParts() {
        return values == Values.PARTS || values == Values.WHOLE_PARTS;
    }

    private String text(double value) {
        return values == Values.REAL || values == Values.PARTS
                ? String.format(Locale.ROOT, "%.2f", value)
                : shortest(value);
    }

    private static String shortest(double value) {
        return value == (int) value ? String.valueOf((int) value) : String.valueOf(value);
    }

    private double value() {
        return switch (values) {
            case NATURAL -> random.nextInt(n + 1);
            case WHOLE, WHOLE_PARTS -> random.nextInt(7) - 3;
            default -> (random.nextInt(17) - 8) / 4.0;
        };
    }
}
