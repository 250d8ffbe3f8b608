package org.circuitlu.web.engine.simulate;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.circuitlu.io.MatrixMarket;
import org.circuitlu.web.engine.intake.MatrixContent;

/** What a Matrix Market file of a circuit says in its comments: its notes, and then {@code row 1: v(in)} and so on. */
public final class MatrixComments {
    private MatrixComments() {}

    public static void write(MatrixContent content, List<String> notes, OutputStream out) throws IOException {
        List<String> comments = new ArrayList<>(notes);
        for (int row = 0; row < content.rowLabels().size(); row++) {
            comments.add("row " + (row + 1) + ": " + content.rowLabels().get(row));
        }
        MatrixMarket.write(content.matrix(), out, comments.toArray(String[]::new));
    }
}
