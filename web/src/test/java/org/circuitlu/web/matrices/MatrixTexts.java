package org.circuitlu.web.matrices;

import java.util.ArrayList;
import java.util.List;
import org.circuitlu.web.testing.Http;

/** Small Matrix Market files for tests. */
public final class MatrixTexts {
    /** Unsymmetric, with a stored zero at (3, 1) and no entry at (3, 3). */
    public static final String SMALL =
            market("real", "3 3", "1 1 4", "1 2 -1", "2 1 -1", "2 2 5", "2 3 0.002", "3 1 0", "3 2 70");

    public static final String SINGULAR = market("real", "3 3", "1 1 1", "1 2 2", "2 1 1", "2 2 2");
    public static final String RECTANGULAR = market("real", "2 3", "1 1 1", "2 3 2");
    public static final String PATTERN = market("pattern", "2 2", "1 1", "2 1", "2 2");
    public static final String COMPLEX = market("complex", "2 2", "1 1 1 -2", "2 2 3 4");

    private MatrixTexts() {}

    public static String market(String field, String size, String... entries) {
        return "%%MatrixMarket matrix coordinate " + field + " general\n" + size + " " + entries.length + "\n"
                + String.join("\n", entries) + "\n";
    }

    /** The nodal matrix of a square grid of unit resistors, each node with a little leakage. */
    public static String grid(int side) {
        List<String> entries = new ArrayList<>();
        int n = side * side;
        for (int node = 1; node <= n; node++) {
            entries.add(node + " " + node + " 4.5");
            for (int other : new int[] {node % side == 0 ? n + 1 : node + 1, node + side}) {
                if (other <= n) {
                    entries.add(node + " " + other + " -1");
                    entries.add(other + " " + node + " -1");
                }
            }
        }
        return market("real", n + " " + n, entries.toArray(String[]::new));
    }

    /** Stores a matrix and returns its id. */
    public static long store(Http http, String name, String text) {
        return http.upload("/api/matrices", name + ".mtx", text).expect(201).id();
    }
}
