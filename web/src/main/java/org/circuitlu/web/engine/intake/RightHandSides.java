package org.circuitlu.web.engine.intake;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.circuitlu.io.FileReading;
import org.circuitlu.io.VectorFile;
import org.circuitlu.io.Vectors;

/** Joins right-hand sides from one file to a matrix from another. */
public final class RightHandSides {
    /** How a note on a right-hand side starts, among those of its matrix. */
    public static final String NOTE = "Right-hand side: ";

    private RightHandSides() {}

    /** Where both files name their rows, each value goes to the row of its name. */
    public static VectorFile inOrderOf(List<String> rowLabels, VectorFile file) {
        List<String> own = file.rowLabels();
        if (rowLabels.isEmpty() || own.isEmpty() || own.equals(rowLabels)) {
            return file;
        }
        Map<String, Integer> lineOf = new HashMap<>();
        own.forEach(label -> lineOf.put(label, lineOf.size()));
        int[] lines = rowLabels.stream()
                .mapToInt(label -> lineOf.getOrDefault(label, -1))
                .distinct()
                .filter(line -> line >= 0)
                .toArray();
        List<String> notes = new ArrayList<>(file.notes());
        if (lines.length != own.size()) {
            notes.add(
                    FileReading.WARNING
                            + "The values are not named as the matrix's rows are, so they were taken in the order of their lines.");
            return new VectorFile(file.vectors(), file.format(), notes, own, file.readings());
        }
        notes.add("Each value was put in the row that has its name.");
        Vectors vectors = file.vectors();
        int width = vectors.isComplex() ? 2 : 1;
        double[][] ordered = new double[vectors.count()][width * lines.length];
        for (int k = 0; k < ordered.length; k++) {
            double[] vector = vectors.get(k);
            for (int row = 0; row < lines.length; row++) {
                System.arraycopy(vector, width * lines[row], ordered[k], width * row, width);
            }
        }
        return new VectorFile(
                width == 2 ? Vectors.complex(ordered) : Vectors.real(ordered),
                file.format(),
                notes,
                rowLabels,
                file.readings());
    }

    /** A matrix's notes, with those on this file in place of any on an earlier right-hand side. */
    public static List<String> notes(List<String> ofMatrix, String fileName, VectorFile file) {
        List<String> notes = new ArrayList<>(ofMatrix);
        notes.removeIf(note -> note.startsWith("The right-hand side is ")
                || note.startsWith(NOTE)
                || note.startsWith(FileReading.WARNING + NOTE));
        notes.add("The right-hand side is " + Faults.shown(fileName) + ".");
        for (String note : file.notes()) {
            notes.add(
                    note.startsWith(FileReading.WARNING)
                            ? FileReading.WARNING + NOTE + note.substring(FileReading.WARNING.length())
                            : NOTE + note);
        }
        return notes;
    }
}
