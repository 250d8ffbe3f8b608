package org.circuitlu.web.matrices;

import java.util.List;
import org.circuitlu.io.FileReading;
import org.circuitlu.web.engine.intake.RightHandSides;

/**
 * An import note that belongs at the top of a matrix's page, because it says how a bare table was read.
 *
 * @param doubtful whether another reading was not ruled out
 */
public record Guess(String text, boolean doubtful, boolean ofRightHandSide) {
    static List<Guess> among(List<String> notes) {
        return notes.stream()
                .filter(note -> note.startsWith(FileReading.WARNING) || note.startsWith("The table was read as"))
                .map(Guess::of)
                .toList();
    }

    private static Guess of(String note) {
        boolean doubtful = note.startsWith(FileReading.WARNING);
        String text = doubtful ? note.substring(FileReading.WARNING.length()) : note;
        return new Guess(text, doubtful, text.startsWith(RightHandSides.NOTE));
    }
}
